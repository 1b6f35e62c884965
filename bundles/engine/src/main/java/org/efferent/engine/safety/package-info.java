/** The safety state and the gate before every actuator: small enough to read in one sitting. */
package org.efferent.engine.safety;

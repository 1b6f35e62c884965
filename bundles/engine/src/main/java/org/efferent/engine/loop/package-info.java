/** The source, control and actuator threads, and what they hand to each other. */
package org.efferent.engine.loop;

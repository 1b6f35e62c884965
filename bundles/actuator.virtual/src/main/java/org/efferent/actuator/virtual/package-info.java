/** A hand that exists only on the screen. */
package org.efferent.actuator.virtual;

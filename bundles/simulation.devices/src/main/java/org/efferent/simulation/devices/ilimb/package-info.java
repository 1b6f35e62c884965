/** An i-Limb and its controller, as seen from the serial port. */
package org.efferent.simulation.devices.ilimb;

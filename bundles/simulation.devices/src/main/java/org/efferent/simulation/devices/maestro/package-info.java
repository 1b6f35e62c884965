/** A Pololu Maestro servo controller, as seen from its command port. */
package org.efferent.simulation.devices.maestro;

/** An emulated Delsys Trigno Control Utility with its sensors. */
package org.efferent.simulation.devices.trigno;

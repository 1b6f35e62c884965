/** Motion sensors as seen from a serial port: a BNO055, and a sketch that prints lines. */
package org.efferent.simulation.devices.imu;

/** The driver for linear actuators behind a Pololu Maestro. Not tried on hardware. */
package org.efferent.actuator.orthosis;

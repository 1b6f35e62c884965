/**
 * The driver for an i-Limb behind the controller in {@code run/firmware}. Not tried on hardware.
 */
package org.efferent.actuator.ilimb;

/** An emulated Myo armband behind its BLED112 dongle. */
package org.efferent.simulation.devices.myo;

/** A RehaStim2 stimulator, as seen from its serial port and its electrodes. */
package org.efferent.simulation.devices.rehastim;

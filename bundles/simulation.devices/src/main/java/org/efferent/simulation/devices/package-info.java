/** What the emulators of serial devices share: their ports, and the wearer that they measure. */
package org.efferent.simulation.devices;

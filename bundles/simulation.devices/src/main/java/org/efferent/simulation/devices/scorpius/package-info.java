/** Emulated Scorpius units, in any framing that their driver's settings describe. */
package org.efferent.simulation.devices.scorpius;

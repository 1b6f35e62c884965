/** A PSYONIC Ability Hand, as seen from its serial port. */
package org.efferent.simulation.devices.abilityhand;

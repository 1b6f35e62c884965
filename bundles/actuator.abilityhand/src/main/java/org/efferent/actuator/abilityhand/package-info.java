/** The driver for a PSYONIC Ability Hand. Not tried on hardware. */
package org.efferent.actuator.abilityhand;

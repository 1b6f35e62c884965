/** Stimulation settings, and the driver for a Hasomed RehaStim2. Not tried on hardware. */
package org.efferent.actuator.stimulator;

/** Emulated amplifiers of OT Bioelettronica. */
package org.efferent.simulation.devices.otb;

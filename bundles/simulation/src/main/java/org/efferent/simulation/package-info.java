/** A simulated wearer, whose intent recruits the spikes that electrodes pick up. */
package org.efferent.simulation;

/** An emulated OpenBCI Cyton with its dongle and Daisy. */
package org.efferent.simulation.devices.cyton;

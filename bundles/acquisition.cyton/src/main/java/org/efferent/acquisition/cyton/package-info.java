/** The OpenBCI Cyton: its commands, its packets and their timing. */
package org.efferent.acquisition.cyton;

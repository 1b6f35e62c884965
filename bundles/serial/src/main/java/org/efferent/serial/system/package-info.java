/** This computer's serial ports, and the emulated ones beside them. */
package org.efferent.serial.system;

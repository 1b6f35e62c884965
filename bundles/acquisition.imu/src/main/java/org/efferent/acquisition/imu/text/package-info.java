/** Samples printed as lines of text by a board on a serial or Bluetooth port. */
package org.efferent.acquisition.imu.text;

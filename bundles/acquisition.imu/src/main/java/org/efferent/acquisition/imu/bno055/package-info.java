/** The Bosch BNO055, polled over its UART. */
package org.efferent.acquisition.imu.bno055;

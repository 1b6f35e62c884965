/** Actuators that are other programs, reached over a network. */
package org.efferent.actuator.network;

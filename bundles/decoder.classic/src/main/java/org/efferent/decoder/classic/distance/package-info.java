/** Tells trained movements from others, by their distance from the calibration. */
package org.efferent.decoder.classic.distance;

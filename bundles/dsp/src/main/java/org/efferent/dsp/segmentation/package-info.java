/** Finds where gestures begin and end in a stream of samples. */
package org.efferent.dsp.segmentation;

/** Features of each channel's window. */
package org.efferent.dsp.feature;

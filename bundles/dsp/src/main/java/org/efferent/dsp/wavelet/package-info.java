/** The discrete wavelet transform, and features of its coefficients. */
package org.efferent.dsp.wavelet;

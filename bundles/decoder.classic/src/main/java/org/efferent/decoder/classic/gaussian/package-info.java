/** Decoders that model the features as Gaussian: quadratic discriminants and the Kalman filter. */
package org.efferent.decoder.classic.gaussian;

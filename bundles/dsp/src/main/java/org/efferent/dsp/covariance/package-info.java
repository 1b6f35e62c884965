/** Features of how a window's channels vary together. */
package org.efferent.dsp.covariance;

/**
 * A decoder that follows how the electrodes now sit, without labels.
 *
 * <p>In a sitting, a class's mean is its calibrated mean, turned round the ring, plus an offset
 * common to all classes, an offset of its own and a change of effort. Each has a Gaussian prior.
 */
package org.efferent.decoder.classic.adaptive;

/**
 * What the signal-processing stages share, and the stages that only pick, gather or scale values.
 */
package org.efferent.dsp;

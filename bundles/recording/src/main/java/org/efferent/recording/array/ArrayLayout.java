package org.efferent.recording.array;

/**
 * Where a file's numbers lie. A step is how many numbers lie from one sample or channel to the
 * next.
 *
 * @param start the byte at which the first number lies
 */
record ArrayLayout(long start, long samples, long sampleStep, int channels, long channelStep) {
  /** Whether each sample's channels are together, with one sample straight after another. */
  boolean isInterleaved() {
    return sampleStep == channels && (channelStep == 1 || channels == 1);
  }
}

package org.efferent.acquisition.cyton;

/**
 * Finds a stretch of packets that is sent over and over. Its counters alone would in time pass for
 * those of fresh packets after a loss, so the samples are compared too.
 */
final class RepeatDetector {
  /** A digest of the samples that last came with each value of the counter. */
  private final long[] digests = new long[CytonPacket.COUNTER_VALUES];

  private int expected = -1;
  private boolean repeating;

  /** Takes each packet in turn. */
  boolean isRepeat(CytonPacket packet) {
    long digest = 1;
    for (int c = 0; c < CytonPacket.CHANNELS; c++) {
      digest = digest * 1_000_003 + packet.counts(c);
    }
    int counter = packet.counter();
    // Railed inputs give the same samples for ever. Two back is the same chip, also with a Daisy.
    boolean varies = digest != digests[Math.floorMod(counter - 2, digests.length)];
    repeating = digest == digests[counter] && (repeating || (counter != expected && varies));
    digests[counter] = digest;
    expected = (counter + 1) % digests.length;
    return repeating;
  }
}

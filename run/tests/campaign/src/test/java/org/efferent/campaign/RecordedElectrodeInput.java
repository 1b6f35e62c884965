package org.efferent.campaign;

import java.util.function.IntConsumer;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;

/**
 * Recorded samples under an emulator's electrodes. It rocks to and fro in its lead-in until cued.
 */
final class RecordedElectrodeInput implements Emulator.Wearer {
  private final float[][] samples;
  private final int leadIn;
  private IntConsumer listener;
  private int position;
  private int direction = 1;

  RecordedElectrodeInput(float[][] samples, int leadIn) {
    this.samples = samples;
    this.leadIn = leadIn;
  }

  /** Plays on to the end, telling the listener each sample's place as the emulator takes it. */
  void play(IntConsumer onSample) {
    listener = onSample;
  }

  boolean hasEnded() {
    return position == samples.length - 1;
  }

  @Override
  public Signal signal() {
    return BioPatRecSession.SIGNAL;
  }

  @Override
  public Acquisition open(Clock clock) {
    return new Acquisition() {
      private long index;

      @Override
      public boolean read(Block block) {
        System.arraycopy(samples[position], 0, block.add(index++), 0, samples[position].length);
        if (listener != null) {
          listener.accept(position);
          direction = hasEnded() ? 0 : 1;
        } else if (position == 0 || position == leadIn) {
          direction = position == 0 ? 1 : -1;
        }
        position += direction;
        return true;
      }

      @Override
      public void close() {}
    };
  }
}

package org.efferent.dsp.segmentation;

import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;

/** Waits for an onset, gathers its segment, and hands that over at the next step. */
final class Segmenter implements Processor {
  private final Signal output;
  private final Block result;
  private final double[] gains;
  private final double threshold;
  private final int before;
  private final int after;
  private final int still;
  private final int refractory;
  private final int step;
  private final float[][] history;
  private long seen;
  private long quiet;
  private int untilDue;
  private boolean ready = true;
  private long onset = -1;
  private long end = -1;

  Segmenter(Onset.Config settings, Signal input, double[] gains) {
    this.gains = gains;
    threshold = settings.threshold();
    before = input.framesIn(settings.before_ms());
    after = input.framesIn(settings.after_ms());
    still = settings.still_ms() == 0 ? after : Math.max(1, input.framesIn(settings.still_ms()));
    refractory = input.framesIn(settings.refractory_ms());
    step = Math.max(1, input.framesIn(settings.step_ms()));
    output = input.windows(before + after, step);
    result = new Block(output, 1);
    history = new float[before + after + step][input.width()];
    untilDue = step;
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      System.arraycopy(in.frame(i), 0, row(seen), 0, gains.length);
      follow(isMoving(in.frame(i)));
      if (--untilDue == 0) {
        untilDue = step;
        emit(in.sample(i));
        result.flushTo(out);
      }
    }
  }

  private boolean isMoving(float[] sample) {
    double squares = 0;
    for (int c = 0; c < gains.length; c++) {
      squares += sample[c] * gains[c] * sample[c] * gains[c];
    }
    return squares > threshold * threshold;
  }

  private void follow(boolean moving) {
    if (onset < 0) {
      ready |= quiet >= refractory;
      if (moving && ready) {
        onset = seen;
        ready = false;
      }
    }
    seen++;
    quiet = moving ? 0 : quiet + 1;
    if (onset >= 0 && end < 0 && (seen - onset == after || quiet == still)) {
      end = seen;
    }
  }

  private void emit(long sample) {
    if (end < 0) {
      result.add(sample, 0);
      return;
    }
    long first = onset - before;
    int rows = (int) (end - first);
    float[] segment = result.add(sample, rows);
    for (int r = 0; r < rows; r++) {
      // Where the stream began too late, its first sample stands in for those before.
      System.arraycopy(row(Math.max(0, first + r)), 0, segment, r * gains.length, gains.length);
    }
    onset = -1;
    end = -1;
  }

  private float[] row(long index) {
    return history[(int) (index % history.length)];
  }
}

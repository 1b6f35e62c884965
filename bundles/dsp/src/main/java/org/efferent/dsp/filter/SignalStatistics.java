package org.efferent.dsp.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.dsp.RunningMoments;

/** Finds out from training data how large a signal is, whether it is an envelope, and its hum. */
final class SignalStatistics {

  /** How far below zero noise may take an envelope, as a share of its peak. */
  private static final double UNDERSHOOT = 0.05;

  /** A raw signal that an offset keeps above zero varies by less than this share of its mean. */
  private static final double ENVELOPE_VARIATION = 0.35;

  /** A raw signal swings both ways, so its skewness is well below this. */
  private static final double ENVELOPE_SKEWNESS = 1;

  private final int channels;
  private final RunningMoments moments;
  private final double scale;
  private final HumMeter hum50;
  private final HumMeter hum60;

  SignalStatistics(Training training) {
    channels = training.input().width();
    moments = new RunningMoments(channels);
    hum50 = new HumMeter(50, training.input());
    hum60 = new HumMeter(60, training.input());
    double[] steps = training.takes().stream().mapToDouble(this::read).toArray();
    moments.requireData();
    scale = Arrays.stream(steps).filter(step -> step > 0).average().orElse(0);
    if (scale < Float.MIN_NORMAL) {
      throw new RefusedException(
          "the training signal is flat on every channel; check the electrodes and record again");
    }
  }

  /** The size of a step from one sample to the next, which offset and drift hardly touch. */
  double scale() {
    return scale;
  }

  /** Whether the channels stay above zero, and most rise from a floor instead of swinging. */
  boolean isEnvelope() {
    int[] live = IntStream.range(0, channels).filter(c -> moments.deviation(c) > 0).toArray();
    double least = -UNDERSHOOT * peak();
    return Arrays.stream(live).allMatch(c -> moments.min(c) >= least)
        && 2 * Arrays.stream(live).filter(this::risesFromFloor).count() > live.length;
  }

  boolean humsAt50() {
    return hum50.hums();
  }

  boolean humsAt60() {
    return hum60.hums();
  }

  private double peak() {
    return IntStream.range(0, channels).mapToDouble(moments::max).max().orElse(0);
  }

  private boolean risesFromFloor(int channel) {
    return moments.min(channel) >= -UNDERSHOOT * moments.max(channel)
        && (moments.deviation(channel) > ENVELOPE_VARIATION * moments.mean(channel)
            || moments.skewness(channel) > ENVELOPE_SKEWNESS);
  }

  /** Tallies a take, and gives the root mean square of its steps. */
  private double read(Take take) {
    Steps steps = new Steps();
    hum50.restart();
    hum60.restart();
    take.forEach(steps);
    return steps.count == 0 ? 0 : Math.sqrt(steps.squares / steps.count);
  }

  private final class Steps implements Take.Visitor {
    private final float[] previous = new float[channels];
    private final double[] step = new double[channels];
    private boolean started;
    private double squares;
    private long count;

    @Override
    public void visit(float[] frame, int length, float[] truth) {
      boolean trains = RunningMoments.trains(frame, truth);
      if (trains) {
        moments.add(frame, 0);
      }
      if (trains && started) {
        for (int c = 0; c < channels; c++) {
          step[c] = (double) frame[c] - previous[c];
          squares += step[c] * step[c];
        }
        count += channels;
        hum50.add(step);
        hum60.add(step);
      }
      System.arraycopy(frame, 0, previous, 0, channels);
      started = true;
    }
  }
}

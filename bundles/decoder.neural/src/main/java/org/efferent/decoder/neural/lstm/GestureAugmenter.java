package org.efferent.decoder.neural.lstm;

import static org.efferent.decoder.neural.lstm.SequenceScaling.AXES;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Makes standardised sequences: a gesture as another day might give it, or no gesture at all. */
final class GestureAugmenter {
  private static final int WAVES = 4;
  private static final double MOST_CYCLES = 5;

  private final Lstm.Config settings;
  private final SequenceScaling scaling;
  private final boolean turns;
  private final SplittableRandom random;

  GestureAugmenter(
      Lstm.Config settings, SequenceScaling scaling, boolean hasAxes, SplittableRandom random) {
    this.settings = settings;
    this.scaling = scaling;
    this.random = random;
    turns = hasAxes && settings.rotation_degrees() > 0;
  }

  /** The gesture turned, scaled, warped and shifted a little. */
  float[][] of(float[] gesture) {
    return vary(gesture, within(settings.shift()), within(settings.rotation_degrees()));
  }

  /**
   * Movement that is no gesture, though it may resemble one. Each kind is spread so thinly that a
   * true gesture which it happens to match still outweighs it.
   */
  float[][] negative(float[] gesture) {
    return switch (random.nextInt(turns ? 4 : 3)) {
      case 0 -> wandering();
      case 1 -> vary(gesture, random.nextDouble(0.35, 0.8) * (random.nextBoolean() ? 1 : -1), 0);
      case 2 -> abandoned(gesture);
      default -> vary(gesture, 0, random.nextDouble(Math.min(179, farDegrees()), 180));
    };
  }

  /** Recorded movement that is no gesture, in any direction, which is seldom one either. */
  float[][] elsewhere(float[] movement) {
    return vary(movement, within(2 * settings.shift()), within(180));
  }

  private double farDegrees() {
    return 2 * settings.rotation_degrees() + 20;
  }

  /** A gesture's beginning, which goes on as something else. */
  private float[][] abandoned(float[] gesture) {
    float[][] sequence = of(gesture);
    int kept = (int) (sequence.length * random.nextDouble(0.1, 0.35));
    System.arraycopy(wandering(), kept, sequence, kept, sequence.length - kept);
    return sequence;
  }

  /** A few slow waves on each feature, from nearly still to vigorous. */
  private float[][] wandering() {
    float[][] sequence = scaling.newSequence();
    double size = random.nextDouble();
    for (int f = 0; f < sequence[0].length; f++) {
      for (int wave = 0; wave < WAVES; wave++) {
        double amplitude = size * random.nextGaussian();
        double pace = 2 * Math.PI * random.nextDouble(MOST_CYCLES) / sequence.length;
        double phase = within(Math.PI);
        for (int t = 0; t < sequence.length; t++) {
          sequence[t][f] += (float) (amplitude * Math.sin(phase + pace * t));
        }
      }
    }
    return noisy(sequence);
  }

  private float[][] vary(float[] gesture, double shift, double degrees) {
    double pace = 1 + within(settings.warp());
    double bend = within(settings.warp()) / (2 * Math.PI);
    double[] edges = scaling.evenEdges();
    Arrays.setAll(edges, i -> shift + pace * (edges[i] + bend * Math.sin(Math.PI * edges[i])));
    float[][] sequence = scaling.newSequence();
    scaling.resample(gesture, gesture.length, edges, sequence);
    if (turns) {
      turn(sequence, Math.toRadians(degrees));
    }
    scaling.standardise(sequence);
    float gain = (float) Math.pow(settings.scale(), within(1));
    for (float[] step : sequence) {
      for (int f = 0; f < step.length; f++) {
        step[f] *= gain;
      }
    }
    return noisy(sequence);
  }

  /** Turns every sensor about one random axis, by Rodrigues' formula. */
  private void turn(float[][] sequence, double angle) {
    double height = within(1);
    double around = within(Math.PI);
    double radius = Math.sqrt(1 - height * height);
    double[] axis = {radius * Math.cos(around), radius * Math.sin(around), height};
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (float[] step : sequence) {
      for (int first = 0; first < step.length; first += AXES) {
        float[] v = Arrays.copyOfRange(step, first, first + AXES);
        double along = (axis[0] * v[0] + axis[1] * v[1] + axis[2] * v[2]) * (1 - cos);
        for (int a = 0; a < AXES; a++) {
          int b = (a + 1) % AXES;
          int c = (a + 2) % AXES;
          double across = axis[b] * v[c] - axis[c] * v[b];
          step[first + a] = (float) (v[a] * cos + across * sin + axis[a] * along);
        }
      }
    }
  }

  private float[][] noisy(float[][] sequence) {
    for (float[] step : sequence) {
      for (int f = 0; f < step.length; f++) {
        step[f] += (float) (settings.noise() * random.nextGaussian());
      }
    }
    return sequence;
  }

  private double within(double most) {
    return most * random.nextDouble(-1, 1);
  }
}

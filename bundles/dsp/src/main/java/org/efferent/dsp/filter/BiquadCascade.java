package org.efferent.dsp.filter;

import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.dsp.Floats;

/**
 * Runs second-order sections over every value of a frame, in transposed direct form II. It starts
 * as if the first frame had always been there, so an electrode's offset causes no transient.
 */
final class BiquadCascade {
  private static final int FRAMES_BETWEEN_FLUSHES = 64;
  private static final double NEGLIGIBLE = 1e-30;

  private final Biquad[] sections;
  private final double gainAtZero;
  private final double[][] state;
  private final double[] first;
  private final double[] work;
  private long frames;

  BiquadCascade(List<Biquad> sections, int width) {
    this.sections = sections.toArray(Biquad[]::new);
    gainAtZero = sections.stream().mapToDouble(Biquad::gainAtZero).reduce(1, (a, b) -> a * b);
    state = new double[2 * sections.size()][width];
    first = new double[width];
    work = new double[width];
  }

  /** A stage that does nothing but filter. */
  static Processor processor(List<Biquad> sections, Signal input, String note) {
    BiquadCascade cascade = new BiquadCascade(sections, input.width());
    return new FrameProcessor(filtered(input)) {
      @Override
      protected void compute(float[] in, float[] out) {
        cascade.filter(in, out, 0);
      }

      @Override
      public String note() {
        return note;
      }
    };
  }

  /** A filtered signal keeps its units, but may overshoot its limits. */
  static Signal filtered(Signal input) {
    return input.withChannels(
        input.channels().stream().map(c -> new Channel(c.name(), c.unit())).toList());
  }

  /** Takes the next frame and writes the result into {@code out} from {@code offset} on. */
  void filter(float[] in, float[] out, int offset) {
    if (frames == 0) {
      for (int i = 0; i < first.length; i++) {
        first[i] = in[i];
      }
    }
    for (int i = 0; i < work.length; i++) {
      work[i] = in[i] - first[i];
    }
    for (int s = 0; s < sections.length; s++) {
      advance(sections[s], state[2 * s], state[2 * s + 1]);
    }
    for (int i = 0; i < work.length; i++) {
      out[offset + i] = Floats.saturated(work[i] + gainAtZero * first[i]);
    }
    if (++frames % FRAMES_BETWEEN_FLUSHES == 0) {
      flush();
    }
  }

  private void advance(Biquad section, double[] near, double[] far) {
    for (int i = 0; i < work.length; i++) {
      double x = work[i];
      double y = section.b0() * x + near[i];
      near[i] = section.b1() * x - section.a1() * y + far[i];
      far[i] = section.b2() * x - section.a2() * y;
      work[i] = y;
    }
  }

  /** On a silent input the state would decay into denormal numbers, which are very slow. */
  private void flush() {
    for (double[] delays : state) {
      for (int i = 0; i < delays.length; i++) {
        if (Math.abs(delays[i]) < NEGLIGIBLE) {
          delays[i] = 0;
        }
      }
    }
  }
}

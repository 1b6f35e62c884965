package org.efferent.lab.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.efferent.api.CommandLayout;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Processor;
import org.efferent.api.Segmentation;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.Transform;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.engine.assembly.StageType;

/** Stages that would show a leak. */
final class LeakProbes {
  private LeakProbes() {}

  @interface None {}

  private abstract static class Plain implements Stage<None> {
    @Override
    public Class<None> settings() {
      return None.class;
    }
  }

  static StageType type(String name, Stage<?> stage) {
    return new StageType(name, "", List.of(), stage);
  }

  /** Windows of four samples, one a sample. */
  static final class Overlapping extends Plain implements Transform<None> {
    @Override
    public Segmentation segmentation() {
      return Segmentation.SLIDING;
    }

    @Override
    public Processor open(None settings, Signal input) {
      float[] window = new float[4];
      return new FrameProcessor(input.windows(4, 1)) {
        @Override
        protected void compute(float[] in, float[] out) {
          System.arraycopy(window, 1, window, 0, 3);
          window[3] = in[0];
          System.arraycopy(window, 0, out, 0, 4);
        }
      };
    }
  }

  /** What one fitting was shown, and what was then decoded with its result. */
  record Sight(Signal truth, Set<Float> fitted, Set<Float> decoded) {}

  /** Nearest neighbour on a frame's first four values, which notes all that it sees. */
  static final class Spy extends Plain implements Trainable<None> {
    final List<Sight> sights = Collections.synchronizedList(new ArrayList<>());

    @Override
    public Signal preview(None settings, Signal input, Signal truth) {
      return truth;
    }

    @Override
    public synchronized Parameters fit(None settings, Training training) {
      training.progress().advance("spying", 0, 1, "");
      List<Example> all = training.takes().stream().flatMap(t -> t.examples().stream()).toList();
      Sight sight = new Sight(training.truth(), new HashSet<>(), new HashSet<>());
      all.forEach(example -> remember(example.frame(), example.frame().length, sight.fitted));
      sights.add(sight);
      return training
          .result()
          .with("sight", Tensor.of(new float[][] {{sights.size() - 1}}))
          .with("x", Tensor.of(all.stream().map(Example::frame).toArray(float[][]::new)))
          .with("y", Tensor.of(all.stream().map(Example::truth).toArray(float[][]::new)));
    }

    @Override
    public Processor open(None settings, Signal input, Parameters fitted) {
      Sight sight = sights.get((int) fitted.tensor("sight", 1, 1).values()[0]);
      float[][] x = fitted.tensor("x", Parameters.ANY, Parameters.ANY).rows();
      float[][] y = fitted.tensor("y", x.length, Parameters.ANY).rows();
      return new FrameProcessor(fitted.truth()) {
        @Override
        protected void compute(float[] in, float[] out) {
          remember(in, x[0].length, sight.decoded);
          int best = 0;
          for (int i = 1; i < x.length; i++) {
            best = distance(x[i], in) < distance(x[best], in) ? i : best;
          }
          System.arraycopy(y[best], 0, out, 0, out.length);
        }
      };
    }

    private static double distance(float[] a, float[] b) {
      double sum = 0;
      for (int i = 0; i < 4; i++) {
        sum += Math.abs(a[i] - b[i]);
      }
      return sum;
    }

    /** Zeros only pad a window. */
    private static void remember(float[] frame, int length, Set<Float> seen) {
      IntStream.range(0, length).filter(i -> frame[i] != 0).forEach(i -> seen.add(frame[i]));
    }
  }

  /** Commands nothing. */
  static final class Still extends Plain implements Transform<None> {
    @Override
    public Processor open(None settings, Signal input) {
      return new FrameProcessor(new CommandLayout(List.of("thumb"), List.of()).signal(10)) {
        @Override
        protected void compute(float[] in, float[] out) {
          Arrays.fill(out, 0);
        }
      };
    }
  }
}

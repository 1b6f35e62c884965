package org.efferent.lab.calibration;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.CommandLayout;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.Segmentation;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.Transform;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Source;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Profile;

/** The least that can be calibrated: two electrodes, a glove, a decoder and a hand. */
final class CalibrationStages {
  static final Signal SIGNAL =
      Signal.samples(100, List.of(new Channel("a", "", -99, 99), new Channel("b", "", -99, 99)));

  private CalibrationStages() {}

  @interface None {}

  @interface Poses {
    String[] poses() default {};
  }

  static List<StageType> types() {
    return List.of(
        type(Profile.PIPELINE, (Stage<Wiring>) () -> Wiring.class),
        type("test.source", new Unplugged(SIGNAL)),
        type("test.glove", new Unplugged(Signal.samples(100, 5))),
        type("test.nearest", new Nearest(false)),
        type("test.slow", new Nearest(true)),
        type("test.cutter", new Cutter()),
        type("test.hand", new Hand()),
        type("efferent.control.pose", new Posing()));
  }

  private static StageType type(String name, Stage<?> stage) {
    return new StageType(name, "", List.of(), stage);
  }

  private interface Plain extends Stage<None> {
    @Override
    default Class<None> settings() {
      return None.class;
    }
  }

  private record Unplugged(Signal signal) implements Source<None>, Plain {
    @Override
    public Signal describe(None settings) {
      return signal;
    }

    @Override
    public Acquisition open(None settings, Clock clock) throws IOException {
      throw new IOException("it is unplugged");
    }
  }

  private static final class Hand implements Actuator<None>, Plain {
    @Override
    public Limits describe(None settings) {
      return new Limits(Limits.Arming.ONCE, List.of());
    }

    @Override
    public Drive open(None settings, Clock clock) {
      throw new AssertionError("a calibration moves nothing");
    }
  }

  /** Says that it cuts out gestures, and passes the samples on. */
  private static final class Cutter implements Transform<None>, Plain {
    @Override
    public Segmentation segmentation() {
      return Segmentation.GESTURES;
    }

    @Override
    public Processor open(None settings, Signal input) {
      return new FrameProcessor(input) {
        @Override
        protected void compute(float[] in, float[] out) {
          System.arraycopy(in, 0, out, 0, out.length);
        }
      };
    }
  }

  /** Knows a fist, a thumb, and a turn of the wrist. */
  private static final class Posing implements Transform<Poses> {
    @Override
    public Class<Poses> settings() {
      return Poses.class;
    }

    @Override
    public Processor open(Poses settings, Signal input) {
      CommandLayout layout =
          new CommandLayout(Limb.of("hand", "wrist.rotation").jointNames(), List.of());
      int closed = Map.of("fist", 5, "thumb", 1).getOrDefault(input.names().get(0), 0);
      return new FrameProcessor(layout.signal(input.rateHz())) {
        @Override
        protected void compute(float[] in, float[] out) {
          if (input.names().get(0).equals("Pronation")) {
            out[layout.target(5)] = 1;
            out[layout.speed(5)] = 1;
          }
          for (int finger = 0; finger < 5 && closed > 0; finger++) {
            out[layout.target(finger)] = finger < closed ? 1 : 0;
            out[layout.speed(finger)] = 1;
          }
        }
      };
    }
  }

  /** Gives the truth of the training sample whose first electrode is nearest in size. */
  private record Nearest(boolean trainsSlowly) implements Trainable<None>, Plain {
    @Override
    public Signal preview(None settings, Signal input, Signal truth) {
      return truth;
    }

    @Override
    public Parameters fit(None settings, Training training) {
      Map<Float, float[]> seen = new TreeMap<>();
      training.takes().stream()
          .flatMap(take -> take.examples().stream())
          .filter(Example::isKnown)
          .forEach(example -> seen.put(Math.abs(example.frame()[0]), example.truth()));
      float[][] sizes = seen.keySet().stream().map(s -> new float[] {s}).toArray(float[][]::new);
      return training
          .result()
          .with("sizes", Tensor.of(sizes))
          .with("truths", Tensor.of(seen.values().toArray(float[][]::new)));
    }

    @Override
    public Processor open(None settings, Signal input, Parameters fitted) {
      float[] sizes = fitted.tensor("sizes", Parameters.ANY, 1).values();
      float[][] truths = fitted.tensor("truths", sizes.length, Parameters.ANY).rows();
      TreeMap<Float, float[]> bySize = new TreeMap<>();
      IntStream.range(0, sizes.length).forEach(i -> bySize.put(sizes[i], truths[i]));
      return new FrameProcessor(fitted.truth()) {
        @Override
        protected void compute(float[] in, float[] out) {
          float[] truth =
              Collections.min(
                      bySize.entrySet(),
                      Comparator.comparingDouble(e -> Math.abs(e.getKey() - Math.abs(in[0]))))
                  .getValue();
          System.arraycopy(truth, 0, out, 0, out.length);
        }
      };
    }
  }
}

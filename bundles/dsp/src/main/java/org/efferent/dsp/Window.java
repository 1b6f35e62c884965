package org.efferent.dsp;

import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Segmentation;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Transform;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Gathers the latest frames into sliding windows. */
@Component
public final class Window implements Transform<Window.Config> {

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.window",
      name = "Efferent: window",
      description = "Gathers the latest frames: samples into a window, features into a sequence.")
  public @interface Config {
    @AttributeDefinition(
        description = "How much signal a window holds, in milliseconds.",
        min = "0",
        max = "60000")
    double length_ms() default 200;

    @AttributeDefinition(
        description = "The time between windows, in milliseconds; never less than one frame.",
        min = "0",
        max = "60000")
    double step_ms() default 50;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Segmentation segmentation() {
    return Segmentation.SLIDING;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    int length = input.framesIn(settings.length_ms());
    if (length < 1) {
      throw new RefusedException(
          "length.ms %s holds no frame at %s Hz; raise it to %s or more",
          Messages.number(settings.length_ms()),
          Messages.number(input.rateHz()),
          Messages.number(1000 / input.rateHz()));
    }
    return new SlidingWindows(input, length, Math.max(1, input.framesIn(settings.step_ms())));
  }

  private static final class SlidingWindows implements Processor {
    private final Signal output;
    private final Block result;
    private final float[] ring;
    private final int width;
    private final int step;
    private int oldest;
    private int untilDue;

    SlidingWindows(Signal input, int length, int step) {
      this.step = step;
      output = input.windows(length, step);
      result = new Block(output, 1);
      ring = new float[output.width()];
      width = input.width();
      untilDue = length;
    }

    @Override
    public Signal output() {
      return output;
    }

    @Override
    public void process(Block in, Sink out) {
      for (int i = 0; i < in.size(); i++) {
        System.arraycopy(in.frame(i), 0, ring, oldest, width);
        oldest = oldest + width == ring.length ? 0 : oldest + width;
        if (--untilDue == 0) {
          untilDue = step;
          float[] window = result.add(in.sample(i));
          System.arraycopy(ring, oldest, window, 0, ring.length - oldest);
          System.arraycopy(ring, 0, window, ring.length - oldest, oldest);
          result.flushTo(out);
        }
      }
    }
  }
}

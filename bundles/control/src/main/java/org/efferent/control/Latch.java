package org.efferent.control;

import java.util.Arrays;
import org.efferent.api.Decisions;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes a decision that comes only once, such as a gesture, last long enough to move a hand. */
@Component
public final class Latch implements Transform<Latch.Config> {

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.latch",
      name = "Efferent: latch",
      description = "Repeats the last class for a while, as long as the decoder chooses none.")
  public @interface Config {
    @AttributeDefinition(
        description = "How long to repeat it, in milliseconds.",
        min = "0",
        max = "10000")
    double hold_ms() default 1500;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it after a decoder of classes", Kind.CLASSES);
    int frames = input.framesIn(settings.hold_ms());
    float[] held = new float[input.width()];
    return new FrameProcessor(input) {
      private int left;

      @Override
      protected void compute(float[] in, float[] out) {
        if (!isEmpty(in)) {
          System.arraycopy(in, 0, held, 0, held.length);
          left = Decisions.chosen(in) == Decisions.NONE ? 0 : frames;
        } else if (left > 0) {
          left--;
        } else {
          Arrays.fill(held, 0);
        }
        System.arraycopy(held, 0, out, 0, held.length);
      }

      @Override
      public void interrupted() {
        left = 0;
      }
    };
  }

  private static boolean isEmpty(float[] decision) {
    for (float value : decision) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }
}

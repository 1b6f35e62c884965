package org.efferent.control;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Gives each class its own speed, which it reaches gradually, so that a stray one moves little. */
@Component
public final class Ramp implements Transform<Ramp.Config> {
  /** A class loses its speed this many times as fast as it gains it. */
  private static final int FALL = 2;

  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.ramp",
      name = "Efferent: speed gains and ramp",
      description =
          "Scales the joints' speeds by a gain for each class, and starts a newly chosen class"
              + " slowly. Stopping is never delayed.")
  public @interface Config {
    @AttributeDefinition(
        description = "How long a class takes to reach its speed, in milliseconds; 0 for at once.",
        min = "0",
        max = "10000")
    double rise_ms() default 500;

    @AttributeDefinition(
        description =
            "What multiplies a class's speed, from 0 to 10, such as 'pronation=0.5'. No joint"
                + " goes beyond the actuator's limit.",
        required = false)
    String[] gains() default {};
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put it after efferent.control.pose or efferent.control.grasps", Kind.COMMAND);
    CommandLayout layout = CommandLayout.of(input);
    List<String> keys = layout.grasps().stream().map(NamedListItem::key).toList();
    float[] gains = new float[keys.size()];
    Arrays.fill(gains, 1);
    StringBuilder unknown = new StringBuilder();
    NamedListItem.parse("gains", settings.gains(), "pronation=0.5")
        .forEach(
            (key, item) -> {
              String value = String.join(" ", item.words());
              double gain = NamedListItem.number("gains: " + item.name(), value, 0, 10);
              if (keys.contains(key)) {
                gains[keys.indexOf(key)] = (float) gain;
              } else {
                unknown.append(unknown.isEmpty() ? "gains names what moves nothing: " : ", ");
                unknown.append(item.name());
              }
            });
    int steps = Math.max(1, input.framesIn(settings.rise_ms()));
    return new Ramping(input, gains, steps, unknown.toString());
  }

  private static final class Ramping extends DecisionProcessor {
    private final CommandLayout layout;
    private final float[] gains;
    private final int steps;
    private final int[] counts;

    Ramping(Signal input, float[] gains, int steps, String note) {
      super(input, note);
      layout = CommandLayout.of(input);
      this.gains = gains;
      this.steps = steps;
      counts = new int[gains.length];
    }

    @Override
    void decide(float[] in, float[] out) {
      float share = 1;
      for (int g = 0; g < counts.length; g++) {
        if (in[layout.grasp(g)] > 0) {
          counts[g] = Math.min(steps, counts[g] + 1);
          share = gains[g] * counts[g] / steps;
        } else {
          counts[g] = Math.max(0, counts[g] - FALL);
        }
      }
      System.arraycopy(in, 0, out, 0, in.length);
      for (int joint = 0; joint < layout.joints().size(); joint++) {
        out[layout.speed(joint)] = Math.min(1, share * in[layout.speed(joint)]);
      }
    }

    @Override
    public void interrupted() {
      Arrays.fill(counts, 0);
    }
  }
}

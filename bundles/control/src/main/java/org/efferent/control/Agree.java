package org.efferent.control;

import org.efferent.api.Decisions;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Passes a decision once it has been made several times in a row. */
@Component
public final class Agree implements Transform<Agree.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.agree",
      name = "Efferent: consecutive agreement",
      description =
          "Passes a class only after several equal decisions in a row, and no class until then. A"
              + " per-finger output changes only after as many; continuous ones pass unchanged.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "How many decisions in a row must be equal. After a vote that does not slide, each"
                + " vote is one decision.",
        min = "1",
        max = "1000")
    int count() default 3;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    DecisionProcessor.requireDecisions(input);
    // The last decision counts from its first frame.
    int frames = (settings.count() - 1) * RepeatedDecisions.in(input) + 1;
    return switch (input.kind()) {
      case CLASSES -> amongClasses(frames, input);
      case ACTIVATIONS -> forEachFinger(frames, input);
      default -> DecisionProcessor.passing(input, "continuous outputs cannot agree");
    };
  }

  private static Processor amongClasses(int frames, Signal input) {
    return new DecisionProcessor(input, "") {
      private int previous = Decisions.NONE;
      private int run;

      @Override
      void decide(float[] in, float[] out) {
        int chosen = Decisions.chosen(in);
        run = chosen == previous ? Math.min(frames, run + 1) : 1;
        previous = chosen;
        if (run == frames) {
          System.arraycopy(in, 0, out, 0, in.length);
        }
      }
    };
  }

  /** A finger cannot abstain, so each starts as it was, or else as its first decision has it. */
  private static Processor forEachFinger(int frames, Signal input) {
    boolean[] closed = new boolean[input.width()];
    int[] dissent = new int[input.width()];
    boolean[] started = new boolean[input.width()];
    return new DecisionProcessor(input, "") {
      @Override
      public void resumeFrom(float[] decision) {
        for (int finger = 0; finger < closed.length; finger++) {
          started[finger] = !Float.isNaN(decision[finger]);
          closed[finger] = decision[finger] >= 0.5f;
        }
      }

      @Override
      void decide(float[] in, float[] out) {
        for (int finger = 0; finger < closed.length; finger++) {
          boolean wanted = in[finger] >= 0.5f;
          if (!started[finger] || wanted == closed[finger] || ++dissent[finger] == frames) {
            closed[finger] = wanted;
            dissent[finger] = 0;
          }
          out[finger] = closed[finger] ? 1 : 0;
          started[finger] = true;
        }
      }
    };
  }
}

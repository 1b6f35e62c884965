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

    @AttributeDefinition(
        description =
            "How many other decisions in a row stop a class or open a finger, while count starts"
                + " one. With 0, the first stops a class, and a finger opens after count.",
        min = "0",
        max = "1000")
    int stop_count() default 0;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    DecisionProcessor.requireDecisions(input);
    int start = frames(settings.count(), input);
    int stop = settings.stop_count();
    return switch (input.kind()) {
      case CLASSES -> amongClasses(start, stop == 0 ? 1 : frames(stop, input), input);
      case ACTIVATIONS -> forEachFinger(start, stop == 0 ? start : frames(stop, input), input);
      default -> DecisionProcessor.passing(input, "continuous outputs cannot agree");
    };
  }

  /** The last decision counts from its first frame. */
  private static int frames(int decisions, Signal input) {
    return (decisions - 1) * RepeatedDecisions.in(input) + 1;
  }

  private static Processor amongClasses(int start, int stop, Signal input) {
    return new DecisionProcessor(input, "") {
      private int previous = Decisions.NONE;
      private int run;
      private int passing = Decisions.NONE;
      private int dissent;

      @Override
      void decide(float[] in, float[] out) {
        int chosen = Decisions.chosen(in);
        run = chosen == previous ? Math.min(start, run + 1) : 1;
        previous = chosen;
        if (run == start && chosen != Decisions.NONE) {
          passing = chosen;
        }
        dissent = chosen == passing ? 0 : dissent + 1;
        if (dissent == 0) {
          System.arraycopy(in, 0, out, 0, in.length);
        } else if (dissent < stop && passing != Decisions.NONE) {
          out[passing] = 1;
        } else {
          passing = Decisions.NONE;
          dissent = 0;
        }
      }
    };
  }

  /** A finger cannot abstain, so each starts as it was, or else as its first decision has it. */
  private static Processor forEachFinger(int start, int stop, Signal input) {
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
          int frames = wanted ? start : stop;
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

package org.efferent.control;

import java.util.Arrays;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Gives the commonest of the latest decisions. */
@Component
public final class Vote implements Transform<Vote.Config> {
  /** Its settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.control.vote",
      name = "Efferent: majority vote",
      description =
          "Gives the commonest of the latest decisions. A rejected decision is a vote for no class,"
              + " and a tie keeps the previous winner if it is among the leaders. Per-finger"
              + " outputs get a vote each; continuous ones pass unchanged.")
  public @interface Config {
    @AttributeDefinition(
        description = "How many decisions vote. A change is delayed by about half as many.",
        min = "1",
        max = "1000")
    int size() default 3;

    @AttributeDefinition(
        description =
            "Whether every decision brings a new vote. If not, each decision votes once, and the"
                + " winner stands until as many new ones are in.")
    boolean sliding() default true;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    DecisionProcessor.requireDecisions(input);
    if (input.kind() == Kind.TRAJECTORY) {
      return DecisionProcessor.passing(input, "continuous outputs cannot vote");
    }
    int size = settings.size();
    int period = settings.sliding() ? 1 : size;
    Signal output = settings.sliding() ? input : RepeatedDecisions.of(input, period);
    return input.kind() == Kind.CLASSES
        ? amongClasses(size, period, output)
        : forEachFinger(size, period, output);
  }

  private static Processor amongClasses(int size, int period, Signal output) {
    int noClass = output.width();
    SlidingVoteCount voteCount = new SlidingVoteCount(size, noClass + 1, noClass);
    // The first decision must earn its majority like any other.
    for (int i = 0; i < size; i++) {
      voteCount.cast(noClass);
    }
    return new DecisionProcessor(output, "") {
      private long frames;

      @Override
      void decide(float[] in, float[] out) {
        int chosen = Decisions.chosen(in);
        voteCount.cast(chosen == Decisions.NONE ? noClass : chosen);
        if (++frames % period == 0) {
          voteCount.count();
        }
        if (voteCount.winner() != noClass) {
          out[voteCount.winner()] = 1;
        }
      }
    };
  }

  /** A finger cannot abstain, and made-up votes for "open" would drop what the hand holds. */
  private static Processor forEachFinger(int size, int period, Signal output) {
    SlidingVoteCount[] voteCounts = new SlidingVoteCount[output.width()];
    Arrays.setAll(voteCounts, finger -> new SlidingVoteCount(size, 2, 0));
    return new DecisionProcessor(output, "") {
      private long frames;

      @Override
      public void resumeFrom(float[] decision) {
        for (int finger = 0; finger < voteCounts.length; finger++) {
          for (int i = 0; i < size && !Float.isNaN(decision[finger]); i++) {
            voteCounts[finger].cast(decision[finger] >= 0.5f ? 1 : 0);
          }
          voteCounts[finger].count();
        }
      }

      @Override
      void decide(float[] in, float[] out) {
        boolean due = frames++ % period == 0;
        for (int finger = 0; finger < voteCounts.length; finger++) {
          voteCounts[finger].cast(in[finger] >= 0.5f ? 1 : 0);
          if (due) {
            voteCounts[finger].count();
          }
          out[finger] = voteCounts[finger].winner();
        }
      }
    };
  }
}

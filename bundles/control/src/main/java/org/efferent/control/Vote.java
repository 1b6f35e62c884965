package org.efferent.control;

import java.util.Arrays;
import org.efferent.api.Decisions;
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
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    DecisionProcessor.requireDecisions(input);
    return switch (input.kind()) {
      case CLASSES -> amongClasses(settings.size(), input);
      case ACTIVATIONS -> forEachFinger(settings.size(), input);
      default -> DecisionProcessor.passing(input, "continuous outputs cannot vote");
    };
  }

  private static Processor amongClasses(int size, Signal input) {
    int noClass = input.width();
    Ballot ballot = new Ballot(size, noClass + 1, noClass);
    // The first decision must earn its majority like any other.
    for (int i = 0; i < size; i++) {
      ballot.cast(noClass);
    }
    return new DecisionProcessor(input, "") {
      @Override
      void decide(float[] in, float[] out) {
        int chosen = Decisions.chosen(in);
        int winner = ballot.cast(chosen == Decisions.NONE ? noClass : chosen);
        if (winner != noClass) {
          out[winner] = 1;
        }
      }
    };
  }

  /** A finger cannot abstain, and made-up votes for "open" would drop what the hand holds. */
  private static Processor forEachFinger(int size, Signal input) {
    Ballot[] ballots = new Ballot[input.width()];
    Arrays.setAll(ballots, finger -> new Ballot(size, 2, 0));
    return new DecisionProcessor(input, "") {
      @Override
      void decide(float[] in, float[] out) {
        for (int finger = 0; finger < ballots.length; finger++) {
          out[finger] = ballots[finger].cast(in[finger] >= 0.5f ? 1 : 0);
        }
      }
    };
  }
}

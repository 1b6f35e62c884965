package org.efferent.lab.scoring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Decisions;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Lineage;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.lab.offline.GestureLabeller;
import org.efferent.lab.offline.LabelledTake;
import org.efferent.lab.offline.TrainingRecordings;
import org.efferent.support.Messages;

/** Decodes labelled takes with a trained model, and keeps each decision beside its truth. */
public final class TestPass {
  private final Plan plan;
  private final TrainingRecordings all;
  private final boolean whole;
  private final Model model;
  private final TestOutcome outcome =
      new TestOutcome(new ArrayList<>(), new CommandResponses.Tally());

  private TestPass(Plan plan, TrainingRecordings all, boolean whole, Model model) {
    this.plan = plan;
    this.all = all;
    this.whole = whole;
    this.model = model;
  }

  /** Tests a model on some takes of a corpus. */
  public static TestOutcome test(
      Plan plan,
      TrainingRecordings all,
      boolean whole,
      Model model,
      List<LabelledTake> takes,
      Progress progress) {
    TestPass trial = new TestPass(plan, all, whole, model);
    for (LabelledTake take : takes) {
      progress.advance("testing", 0, 1, "");
      try {
        trial.test(take);
      } catch (RefusedException refused) {
        throw refused.in(take.name());
      }
    }
    return trial.outcome;
  }

  private void test(LabelledTake take) {
    LabelledTake answers = new GestureLabeller(all, whole).relabelIfCut(take, plan.dsp(), model);
    try (Chain decoding = Chain.supervised(plan.decoding(), all.signal(), model, plan.wiring());
        Chain control = control(decoding.output())) {
      if (whole) {
        decoding.expectGestures();
      }
      int[] places = places(decoding.output());
      Sink commands =
          CommandResponses.watch(
              MovementTruth.of(all.truth()), take, control.output(), outcome.responses());
      Sink decisions =
          block -> {
            for (int i = 0; i < block.size(); i++) {
              score(answers.truthAt(block.sample(i)), block.frame(i), places, block.sample(i));
            }
            control.hearStrength(decoding);
            control.process(block, commands);
          };
      take.frames().play(block -> decoding.process(block, decisions));
      decoding.finish(decisions);
    }
  }

  /** Gestures that are already cut have no time between them for control stages to act in. */
  private Chain control(Signal decisions) {
    List<Part> parts = whole ? List.of() : plan.controlFor(decisions);
    return Chain.open(parts, Lineage.of(decisions), Model.NONE);
  }

  /** Where each of the decoder's outputs stands among the truth's channels, or -1. */
  private int[] places(Signal decisions) {
    List<String> names = all.truth().names();
    if (Collections.disjoint(names, decisions.names())) {
      throw new RefusedException(
          "the decoder gives %s, which the recordings never name; name their labels alike",
          Messages.quote(String.join(", ", decisions.names())));
    }
    return decisions.names().stream().mapToInt(names::indexOf).toArray();
  }

  /** Whether any of its values is known. */
  public static boolean tellsAnything(float[] truth) {
    return IntStream.range(0, truth.length).anyMatch(c -> !Float.isNaN(truth[c]));
  }

  private void score(float[] truth, float[] frame, int[] places, long sample) {
    if (!tellsAnything(truth)) {
      return;
    }
    float[] decoded = new float[truth.length];
    for (int c = 0; c < places.length; c++) {
      if (places[c] >= 0) {
        decoded[places[c]] = frame[c];
      }
    }
    int chosen = Decisions.chosen(frame);
    int place = chosen == Decisions.NONE ? Decisions.NONE : places[chosen];
    outcome.decisions().add(new TestOutcome.Decision(truth, decoded, place, sample));
  }
}

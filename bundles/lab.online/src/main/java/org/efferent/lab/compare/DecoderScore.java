package org.efferent.lab.compare;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.engine.Cue;
import org.efferent.lab.compare.Comparison.Score;

/** One decoder's outputs scored against cues, by the measures that fit their kind. */
final class DecoderScore {
  private static final int MAX_GESTURES = 100;
  private static final double HALF = 0.5;

  private final Mean right = new Mean();
  private final Mean outputsRight = new Mean();
  private final Mean squaredError = new Mean();
  private final Map<String, Mean> gestures = new LinkedHashMap<>();
  private final Map<String, Mean> targets = new HashMap<>();
  private long decisions;

  /** A running mean and the sum of squares about it, by Welford's method. */
  private static final class Mean {
    long count;
    double value;
    double squares;

    void add(double next) {
      double step = next - value;
      value += step / ++count;
      squares += step * (next - value);
    }
  }

  /** Scores an output, unless the cue says nothing of it. */
  boolean add(DecoderOutput output, Cue cue) {
    boolean scored =
        output.signal().kind() == Kind.CLASSES ? addClass(output, cue) : addTargets(output, cue);
    decisions += scored ? 1 : 0;
    return scored;
  }

  private boolean addClass(DecoderOutput output, Cue cue) {
    if (cue.label().isEmpty()) {
      return false;
    }
    int chosen = Decisions.chosen(output.frame());
    judge(
        cue,
        chosen != Decisions.NONE
            && output.signal().channels().get(chosen).name().equalsIgnoreCase(cue.label()));
    return true;
  }

  private boolean addTargets(DecoderOutput output, Cue cue) {
    boolean fingers = output.signal().kind() == Kind.ACTIVATIONS;
    boolean any = false;
    boolean all = true;
    for (int place = 0; place < output.frame().length; place++) {
      String name = output.signal().channels().get(place).name();
      Double target = cue.targets().get(name);
      if (target == null) {
        continue;
      }
      any = true;
      if (fingers) {
        boolean same = (output.value(place) >= HALF) == (target >= HALF);
        outputsRight.add(same ? 1 : 0);
        all &= same;
      } else {
        squaredError.add(Math.pow(output.value(place) - target, 2));
        targets.computeIfAbsent(name, first -> new Mean()).add(target);
      }
    }
    if (any && fingers) {
      judge(cue, all);
    }
    return any;
  }

  private void judge(Cue cue, boolean isRight) {
    right.add(isRight ? 1 : 0);
    String label = cue.label();
    if (!label.isEmpty() && (gestures.size() < MAX_GESTURES || gestures.containsKey(label))) {
      gestures.computeIfAbsent(label, first -> new Mean()).add(isRight ? 1 : 0);
    }
  }

  Score score() {
    Map<String, Double> measures = new LinkedHashMap<>();
    if (right.count > 0) {
      measures.put("accuracy", right.value);
    }
    if (outputsRight.count > 0) {
      measures.put("outputAccuracy", outputsRight.value);
    }
    if (squaredError.count > 0) {
      measures.put("rmse", Math.sqrt(squaredError.value));
    }
    double spread = targets.values().stream().mapToDouble(target -> target.squares).sum();
    if (spread > 0) {
      measures.put("r2", 1 - squaredError.value * squaredError.count / spread);
    }
    Map<String, Double> byGesture = new LinkedHashMap<>();
    gestures.forEach((name, mean) -> byGesture.put(name, mean.value));
    return new Score(decisions, measures, byGesture);
  }
}

package org.efferent.lab.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.lab.offline.LabelledTake;

/** Tells movement from rest in the truth. */
public record MovementTruth(Signal truth, Set<Integer> resting) {
  private static final Set<String> REST =
      Set.of("rest", "relax", "neutral", "none", "idle", "nomotion", "nomovement", "handrest");

  /** Knows rest by the usual names of its class. */
  public static MovementTruth of(Signal truth) {
    List<String> names = truth.names();
    Set<Integer> resting = new HashSet<>();
    for (int c = 0; c < names.size(); c++) {
      String plain = names.get(c).toLowerCase(Locale.ROOT).replaceAll("[ ._-]", "");
      if (truth.kind() == Kind.CLASSES && REST.contains(plain)) {
        resting.add(c);
      }
    }
    return new MovementTruth(truth, resting);
  }

  /** The class or the fingers that move; none at rest, where unknown, or in a trajectory. */
  public List<String> moving(float[] values) {
    List<String> names = new ArrayList<>();
    for (int c = 0; c < values.length && truth.kind() != Kind.TRAJECTORY; c++) {
      if (values[c] == 1 && !resting.contains(c)) {
        names.add(truth.channels().get(c).name());
      }
    }
    return names;
  }

  /** Every class or finger that moves at some time in a take. */
  public Set<String> in(LabelledTake take) {
    Set<String> names = new TreeSet<>();
    Arrays.stream(take.truths()).map(this::moving).forEach(names::addAll);
    return names;
  }

  boolean isRest(float[] values) {
    return new Example(values, values).isKnown() && moving(values).isEmpty();
  }

  /** Whether a label was cut away here: it is unknown, though rest has a label of its own. */
  boolean isTrimmed(float[] values) {
    return !TestPass.tellsAnything(values) && (truth.kind() != Kind.CLASSES || !resting.isEmpty());
  }

  /** Whether a movement is over. Fingers join and leave one by one, so only rest ends theirs. */
  public boolean ends(List<String> before, List<String> now) {
    return !before.isEmpty()
        && (truth.kind() == Kind.CLASSES ? !before.equals(now) : now.isEmpty());
  }
}

package org.efferent.decoder.neural.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Kind;

/**
 * Recordings divided so that validation sees every gesture that it can, and training loses none. A
 * gesture is a class, or a pattern of fingers.
 *
 * @param training in their first order
 * @param validation likewise; empty if nothing can be spared
 */
public record Holdout(List<FrameSequence> training, List<FrameSequence> validation) {
  private static final int BLOCKS = 4;
  private static final int LEAST_SHARE_KEPT = 3;
  private static final int LEAST_SHARE_NEW = 5;
  private static final double SHARE_HELD = 0.2;
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  /** Divides recordings by their gestures, or for a trajectory, which has none, by their order. */
  public static Holdout of(List<FrameSequence> recordings, Kind output, int fleeting) {
    if (output != Kind.TRAJECTORY) {
      return of(recordings, fleeting);
    }
    List<FrameSequence> parts =
        recordings.size() > 1
            ? recordings
            : IntStream.range(0, BLOCKS)
                .mapToObj(b -> recordings.get(0).part(b, BLOCKS))
                .filter(part -> part.labelled().findAny().isPresent())
                .toList();
    List<FrameSequence> training = new ArrayList<>();
    List<FrameSequence> validation = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      // Irrational steps back from the last never fall in with a cycle of movements.
      boolean held = i > 0 && ((parts.size() - 1 - i) * GOLDEN_RATIO) % 1 < SHARE_HELD;
      (held ? validation : training).add(parts.get(i));
    }
    return new Holdout(training, validation);
  }

  /**
   * Holds out the last recording of each gesture, or failing that the last quarters.
   *
   * @param fleeting a pattern with fewer frames than this in all is fingers on their way somewhere
   */
  public static Holdout of(List<FrameSequence> recordings, int fleeting) {
    Holdout whole = lastOfEachGesture(recordings, fleeting);
    if (!whole.validation.isEmpty()) {
      return whole;
    }
    List<FrameSequence> blocks =
        recordings.stream()
            .flatMap(one -> IntStream.range(0, BLOCKS).mapToObj(b -> one.part(b, BLOCKS)))
            .toList();
    Holdout cut = lastOfEachGesture(blocks, fleeting);
    return cut.validation.isEmpty() ? whole : cut;
  }

  /** Both parts together. */
  public List<FrameSequence> all() {
    return Stream.concat(training.stream(), validation.stream()).toList();
  }

  /** The stretches that have truth in any of the given columns, with only those columns. */
  public Holdout columns(int[] columns) {
    return new Holdout(labelled(training, columns), labelled(validation, columns));
  }

  /** What is held out, in a few words. */
  public String describe() {
    String last = validation.get(validation.size() - 1).name();
    return validation.size() == 1 ? last : last + " and " + (validation.size() - 1) + " more";
  }

  private static List<FrameSequence> labelled(List<FrameSequence> stretches, int[] columns) {
    return stretches.stream()
        .map(stretch -> stretch.columns(columns))
        .filter(stretch -> stretch.labelled().findAny().isPresent())
        .toList();
  }

  private static Holdout lastOfEachGesture(List<FrameSequence> stretches, int fleeting) {
    List<Map<String, Integer>> counts = stretches.stream().map(Holdout::gestures).toList();
    Map<String, Integer> total = new HashMap<>();
    counts.forEach(own -> own.forEach((gesture, n) -> total.merge(gesture, n, Integer::sum)));
    Map<String, Integer> left = new HashMap<>(total);
    Set<String> validated = new HashSet<>();
    List<FrameSequence> training = new ArrayList<>();
    List<FrameSequence> validation = new ArrayList<>();
    for (int i = stretches.size() - 1; i >= 0; i--) {
      Map<String, Integer> own = counts.get(i);
      long frames = 0;
      long fresh = 0;
      boolean spare = true;
      for (Map.Entry<String, Integer> gesture : own.entrySet()) {
        int n = gesture.getValue();
        int inAll = total.getOrDefault(gesture.getKey(), 0);
        boolean passing = inAll < fleeting && LEAST_SHARE_NEW * n < stretches.get(i).length();
        frames += n;
        fresh += validated.contains(gesture.getKey()) ? 0 : n;
        spare &=
            passing || LEAST_SHARE_KEPT * (left.getOrDefault(gesture.getKey(), 0) - n) >= inAll;
      }
      if (i > 0 && spare && fresh > 0 && LEAST_SHARE_NEW * fresh >= frames) {
        own.forEach((gesture, n) -> left.merge(gesture, -n, Integer::sum));
        validated.addAll(own.keySet());
        validation.add(0, stretches.get(i));
      } else {
        training.add(0, stretches.get(i));
      }
    }
    return new Holdout(training, validation);
  }

  private static Map<String, Integer> gestures(FrameSequence stretch) {
    Map<String, Integer> frames = new HashMap<>();
    stretch
        .labelled()
        .forEach(t -> frames.merge(Arrays.toString(stretch.truth()[t]), 1, Integer::sum));
    return frames;
  }
}

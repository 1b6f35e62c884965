package org.efferent.decoder.neural.lstm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.efferent.api.Decisions;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.inference.LstmShape;
import org.efferent.decoder.neural.learning.Batch;
import org.efferent.decoder.neural.recipe.FrameSequence;

/** Draws varied examples: every gesture equally often, and movement that is none. */
final class AugmentedSampler {
  private static final double RECORDED_REST_SHARE = 0.4;
  private static final double SYNTHETIC_SHARE = 0.2;

  private final Map<Integer, List<float[]>> byClass = new TreeMap<>();
  private final int[] gestures;
  private final int noGesture;
  private final boolean synthesises;
  private final GestureAugmenter augmenter;
  private final SplittableRandom random;

  /**
   * A standardised sequence, and the logit that should win.
   *
   * @param sequence [steps][features]
   * @param answer a class, or the index after the last
   */
  record LabelledSequence(float[][] sequence, int answer) {}

  /**
   * Draws from stretches whose frames are all labelled, and of which there is at least one.
   *
   * @param noGesture the answer for movement that is no gesture
   * @param synthesises whether to make up such movement, besides any that was recorded
   */
  AugmentedSampler(
      List<FrameSequence> stretches,
      int noGesture,
      boolean synthesises,
      GestureAugmenter augmenter,
      SplittableRandom random) {
    for (FrameSequence stretch : stretches) {
      for (int t = 0; t < stretch.length(); t++) {
        byClass
            .computeIfAbsent(Decisions.chosen(stretch.truth()[t]), k -> new ArrayList<>())
            .add(stretch.frames()[t]);
      }
    }
    gestures = byClass.keySet().stream().mapToInt(k -> k).filter(k -> k != noGesture).toArray();
    this.noGesture = noGesture;
    this.synthesises = synthesises;
    this.augmenter = augmenter;
    this.random = random;
  }

  boolean hasGestures() {
    return gestures.length > 0;
  }

  boolean has(int answer) {
    return byClass.containsKey(answer);
  }

  LabelledSequence next() {
    if (byClass.containsKey(noGesture) && random.nextDouble() < RECORDED_REST_SHARE) {
      float[] rest = example(noGesture);
      boolean turned = synthesises && random.nextBoolean();
      return new LabelledSequence(
          turned ? augmenter.elsewhere(rest) : augmenter.of(rest), noGesture);
    }
    int gesture = gestures[random.nextInt(gestures.length)];
    return synthesises && random.nextDouble() < SYNTHETIC_SHARE
        ? new LabelledSequence(augmenter.negative(example(gesture)), noGesture)
        : new LabelledSequence(augmenter.of(example(gesture)), gesture);
  }

  Batch batch(LstmShape shape, int size) {
    float[][] sequences = new float[size][];
    float[][] truth = new float[size][shape.logits()];
    float[][] importance = new float[size][shape.logits()];
    for (int b = 0; b < size; b++) {
      LabelledSequence drawn = next();
      sequences[b] = Tensor.of(drawn.sequence()).values();
      truth[b][drawn.answer()] = 1;
      Arrays.fill(importance[b], 1f / size);
    }
    List<Integer> sizes = List.of(size, shape.steps(), shape.features());
    return new Batch(
        Map.of("sequences", new Tensor(sizes, Tensor.of(sequences).values())),
        Tensor.of(truth),
        Tensor.of(importance));
  }

  private float[] example(int answer) {
    List<float[]> examples = byClass.getOrDefault(answer, List.of());
    return examples.get(random.nextInt(examples.size()));
  }
}

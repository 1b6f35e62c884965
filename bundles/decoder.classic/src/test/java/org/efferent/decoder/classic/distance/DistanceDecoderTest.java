package org.efferent.decoder.classic.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Training;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class DistanceDecoderTest {
  private static final Signal INPUT = Signal.samples(20, 1).features(4);
  private static final Signal TRUTH =
      Signal.named(Kind.CLASSES, 20, List.of("rest", "fist", "open", "unseen"));
  private static final float[][] MEANS = {{0, 0, 0, 0}, {20, 0, 0, 0}, {0, 20, 0, 0}};

  @Test
  void allowsAStepInEffortButNotTheSameStepAside() {
    assertThat(decide(1.3, 20, 0, 0, 0)[1]).isGreaterThan(0.99f);
    assertThat(decide(1.3, 16, 0, 0, 0)[1]).isGreaterThan(0.5f);
    assertThat(decide(1.3, 20, 0, 4, 0)[1]).isLessThan(0.1f);
    assertThat(decide(1.3, 0, 24, 0, 0)[2]).isGreaterThan(0.5f);
  }

  @Test
  void doubtsWhatIsFarFromEveryMovementButStillNamesTheNearest() {
    float[] aside = decide(1.3, 20, 0, 15, 0);
    assertThat(Decisions.chosen(aside)).isEqualTo(1);
    assertThat(aside[1]).isLessThan(0.01f);
    assertThat(decide(1000, 20, 0, 15, 0)[1]).isGreaterThan(0.99f);
    assertThat(decide(1.3, 22, 18, 0, 0)[1]).isLessThan(0.01f);
  }

  @Test
  void neverDoubtsRestNorHidesAFault() {
    assertThat(decide(1.3, 0, 0, 15, 0)[0]).isGreaterThan(0.99f);
    assertThat(decide(1.3, Float.NaN, 0, 0, 0)[0]).isNaN();
  }

  @Test
  void keepsTheContractAndRefusesTargets() {
    StageContract.checkTrainable(DistanceDecoder::new, settings(1.3), training());
    Signal fingers = Signal.named(Kind.ACTIVATIONS, 20, List.of("index"));
    assertThatThrownBy(() -> new DistanceDecoder().preview(settings(1), INPUT, fingers))
        .hasMessageContaining("needs labels");
  }

  private static float[] decide(double tolerance, float... frame) {
    DistanceDecoder decoder = new DistanceDecoder();
    DistanceDecoder.Config settings = settings(tolerance);
    return Streams.run(
        decoder.open(settings, INPUT, decoder.fit(settings, training())), INPUT, frame)[0];
  }

  private static DistanceDecoder.Config settings(double tolerance) {
    return Settings.bind(DistanceDecoder.Config.class, Map.of("tolerance", tolerance));
  }

  /** Noise of variance 1 about each mean, and a last feature that never changes. */
  private static Training training() {
    Random random = new Random(1);
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      float[] frame = MEANS[i % 3].clone();
      for (int f = 0; f < 3; f++) {
        frame[f] += (float) random.nextGaussian();
      }
      examples.add(new Example(frame, Trainings.oneHot(i % 3, 4)));
    }
    return Trainings.of(INPUT, TRUTH, List.of(examples));
  }
}

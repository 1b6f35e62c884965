package org.efferent.decoder.classic.proportional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Training;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class SitesTest {
  private static final Signal WINDOWS = Signal.samples(40, 3).windows(2, 2);
  private static final Signal LABELS =
      Signal.named(Kind.CLASSES, 20, List.of("extension", "flexion", "rest"));

  /** The first electrode hears both muscles, and the third hears a little of the extensor. */
  private static final float[][] WINDOW_OF = {
    window(20, 11, 3), window(20, 1, 11), window(1, 1, 1)
  };

  private static float[] window(float a, float b, float c) {
    return new float[] {a, b, c, -a, -b, -c};
  }

  private static Training training(Signal truth, float[][] truths) {
    List<Example> examples = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      examples.addAll(Collections.nCopies(10, new Example(WINDOW_OF[c], truths[c])));
    }
    return Trainings.of(WINDOWS, truth, List.of(examples));
  }

  private static Training labelled() {
    return training(LABELS, new float[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
  }

  private static Processor trained(Map<String, ?> values, Training training) {
    Sites.Config settings = Settings.bind(Sites.Config.class, values);
    return new Sites().open(settings, WINDOWS, new Sites().fit(settings, training));
  }

  @Test
  void picksTheSitesAndSetsThresholdsAboveRestAndCrossTalk() {
    Processor sites = trained(Map.of(), labelled());
    assertThat(sites.output().names()).containsExactly("flexion", "extension", "rest");
    assertThat(sites.note()).isEqualTo("its sites are ch3 and ch2");
    // 1.2 times the cross-talk of 3, and 12 % of the way from 1 to 11.
    float[][] out = Streams.run(sites, WINDOWS, window(0, 2.2f, 3.6f), window(0, 1.1f, 11));
    assertThat(out[0]).containsExactly(new float[] {0.2f, 0.2f, 0.2f}, within(1e-5f));
    assertThat(out[1]).containsExactly(new float[] {1, 0.1f, 0.2f}, within(1e-5f));
  }

  @Test
  void trainsOnSignedAxesToo() {
    Signal axes = Signal.named(Kind.TRAJECTORY, 20, List.of("close", "flexion"));
    Processor sites = trained(Map.of(), training(axes, new float[][] {{0, -1}, {0, 1}, {0, 0}}));
    assertThat(sites.output().names()).endsWith("flexion");
    assertThat(Streams.run(sites, WINDOWS, WINDOW_OF[0])[0][2]).isCloseTo(-1, within(1e-5f));
  }

  @Test
  void refusesASiteThatDoesNotTellTheMovementsApart() {
    assertThatThrownBy(() -> trained(Map.of("electrodes", "ch1,ch2"), labelled()))
        .hasMessageContaining("ch1 is hardly stronger in flexion than in extension");
    assertThatThrownBy(() -> trained(Map.of("movements", "fist,open"), labelled()))
        .hasMessageContaining("fist");
  }

  @Test
  void keepsTheContract() {
    StageContract.checkTrainable(
        Sites::new, Settings.bind(Sites.Config.class, Map.of()), labelled());
  }
}

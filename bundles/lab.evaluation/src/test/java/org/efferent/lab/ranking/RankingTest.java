package org.efferent.lab.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.training.Example;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.profile.Entry;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class RankingTest {
  private static final Signal INPUT = Signal.samples(10, 2).features(2);
  private static final Signal TRUTH = Signal.named(Kind.CLASSES, 10, List.of("a", "b", "c"));
  private static final Catalog CATALOG =
      () -> List.of(type("window"), type("features"), type("wavelet"), type("covariance"));

  /** The settings of every stage here. */
  public @interface Named {
    String[] names() default {"HTD"};
  }

  private static StageType type(String name) {
    return new StageType("efferent.dsp." + name, "", List.of(), (Stage<Named>) () -> Named.class);
  }

  private static Part part(String name, String names) {
    return Part.of(new Entry("efferent.dsp." + name, name, Map.of("names", names)), CATALOG);
  }

  private static ClassClusters clusters(List<Example> examples) {
    return new ClassClusters(INPUT, Trainings.of(INPUT, TRUTH, List.of(examples)).takes());
  }

  /** The expected values come from {@code davies_bouldin.py}. */
  @Test
  void indicesAreThoseOfScikitLearnOnTheLabelledFrames() {
    List<Example> examples = new ArrayList<>();
    for (int n = 0; n < 60; n++) {
      float[] frame = new float[4];
      for (int i = 0; i < frame.length; i++) {
        frame[i] = (float) ((i + 1) * (Math.sin(n * (i + 1.5)) + (n % 3) * (1 + i % 2)));
      }
      examples.add(new Example(frame, Trainings.oneHot(n % 3, 3)));
    }
    examples.add(new Example(new float[] {99, 9, 9, 9}, new float[] {Float.NaN, 0, 0}));
    ClassClusters clusters = clusters(examples);

    assertThat(new double[] {clusters.index(), clusters.index(0), clusters.index(1)})
        .containsExactly(
            new double[] {1.0056725840071246, 1.3294248804269397, 0.6762593386477751},
            within(1e-6));
  }

  @Test
  void deadChannelIsWorstAndOneClassIsRefused() {
    Example first = new Example(new float[] {1, 7, 2, 7}, Trainings.oneHot(0, 3));
    Example second = new Example(new float[] {3, 7, 4, 7}, Trainings.oneHot(1, 3));

    assertThat(clusters(List.of(first, second)).index(1)).isInfinite();
    assertThatThrownBy(() -> clusters(List.of(first))).hasMessageContaining("fewer than two");
  }

  @Test
  void triesTheUsualSetsAndTheProfilesOwn() {
    FeatureCandidates named =
        new FeatureCandidates(List.of(part("features", "hjorth,RMS")), CATALOG);
    assertThat(named.usual()).startsWith("HTD").endsWith("Hjorth", "RMS");
    assertThat(named.giving("WL+AR").get(0).settings()).containsEntry("names", List.of("WL", "AR"));
    assertThat(new FeatureCandidates(List.of(part("wavelet", "ar")), CATALOG).usual()).hasSize(5);
  }

  @Test
  void putsFeaturesAfterTheWindowOfProfilesThatHaveNone() {
    List<Part> stages = List.of(part("window", "x"), part("covariance", "x"));
    assertThat(new FeatureCandidates(stages, CATALOG).giving("RMS"))
        .extracting(Part::id)
        .containsExactly("window", "ranked-features");
    assertThatThrownBy(() -> new FeatureCandidates(List.of(), CATALOG))
        .hasMessageContaining("no window");
  }
}

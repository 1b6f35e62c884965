package org.efferent.decoder.gesture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeWarpingTest {
  private final Random random = new Random(1);

  @Test
  void aBandLimitsHowFarAPeakMayMove() {
    float[] early = {0, 3, 0, 0, 0};
    float[] late = {0, 0, 0, 3, 0};
    assertThat(new TimeWarping(1, 5, 2, 0).distance(early, late)).isZero();
    assertThat(new TimeWarping(1, 5, 1, 0).distance(early, late)).isEqualTo(9 + 9);
    assertThat(new TimeWarping(1, 5, 2, 0.5).distance(early, late)).isEqualTo(4 * 0.5);
  }

  @Test
  void channelsShareOnePath() {
    // Each channel alone could be warped to a perfect match.
    float[] a = {0, 0, 1, 0, 1, 1};
    float[] b = {0, 0, 0, 1, 1, 1};
    assertThat(new TimeWarping(2, 3, TimeWarping.NO_BAND, 0).distance(a, b)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, TimeWarping.NO_BAND})
  void pruningNeverChangesTheAnswer(int band) {
    List<float[]> templates = Stream.generate(this::walk).limit(30).toList();
    TemplateSearch search = new TemplateSearch(templates, 2, band);
    TimeWarping warping = new TimeWarping(2, 20, band, 0);
    for (float[] query : Stream.generate(this::walk).limit(200).toList()) {
      float[] nearest =
          templates.stream()
              .min(Comparator.comparingDouble(t -> warping.distance(query, t)))
              .orElseThrow();
      assertThat(templates.get(search.nearest(query, query.length / 2))).isSameAs(nearest);
      assertThat(search.cost()).isFinite();
    }
  }

  private float[] walk() {
    float[] values = new float[2 * random.nextInt(1, 21)];
    for (int v = 0; v < values.length; v++) {
      values[v] = (v < 2 ? 0 : values[v - 2]) + random.nextInt(-2, 3);
    }
    return values;
  }
}

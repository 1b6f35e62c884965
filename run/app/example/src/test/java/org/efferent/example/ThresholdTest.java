package org.efferent.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class ThresholdTest {
  private final Signal input = Signal.named(Kind.FEATURES, 20, List.of("amplitude"));

  @Test
  void itClosesAboveTheLevel() {
    assertThat(Streams.run(open(), input, new float[] {0.4f}, new float[] {0.6f}))
        .isDeepEqualTo(new float[][] {{1, 0}, {0, 1}});
    StageContract.check(this::open, input);
  }

  private Processor open() {
    return new Threshold().open(Settings.bind(Threshold.Config.class, Map.of("level", 0.5)), input);
  }
}

package org.efferent.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class AverageTest {
  private static final Signal INPUT = Signal.samples(10, 2).features(1);

  private static Processor open() {
    return ScipyReference.open(new Average(), Map.of("length.ms", 200), INPUT);
  }

  @Test
  void givesTheMeanOfTheLatestFramesFromTheFirstOn() {
    assertThat(Streams.run(open(), INPUT, new float[][] {{2, 0}, {4, 2}, {8, -2}}))
        .isDeepEqualTo(new float[][] {{2, 0}, {3, 1}, {6, 0}});
    StageContract.check(AverageTest::open, INPUT);
  }
}

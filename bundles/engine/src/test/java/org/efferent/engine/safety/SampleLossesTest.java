package org.efferent.engine.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleLossesTest {

  @ParameterizedTest
  @CsvSource({"50, 1000, false", "51, 1000, true", "1, 4, false", "1, 3, true", "20, 1, true"})
  void lossesCountByTheirLengthAndTheirShare(int gap, int every, boolean tooMany) {
    SampleLosses losses = new SampleLosses(50);
    assertThat(IntStream.range(0, 5000).anyMatch(i -> losses.areTooMany(i % every == 0 ? gap : 0)))
        .isEqualTo(tooMany);
  }
}

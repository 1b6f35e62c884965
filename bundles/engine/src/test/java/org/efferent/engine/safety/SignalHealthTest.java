package org.efferent.engine.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalHealthTest {

  /** At 100 Hz, an electrode is railed after 4 samples. The second channel has no known rails. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | 30 | 1 2 3 4 5 6              |
          true  | 30 | 100 99.5 100 5 100 99.5  |
          true  | 30 | 100 99.5 100 99.5        | is railed
          true  | 30 | -100 -99.5 -100 -99.5    | is railed
          true  | 30 | 7 7 7                    |
          true  | 30 | 7 7 7 7                  | has been flat for 30 ms
          true  | 0  | 7 7 7 7 7 7              |
          true  | 30 | 1 NaN                    | not a number
          true  | 30 | 1 -Infinity              | not a number
          false | 30 | NaN 100 100 100 100 100  |
          """)
  void anElectrodeInUseIsJudgedByItsLatestSamples(
      boolean inUse, double flatMs, String values, String fault) {
    ElectrodeCheck electrodes =
        new ElectrodeCheck(
            Signal.samples(100, List.of(new Channel("a", "", -100, 100), new Channel("b"))));
    electrodes.watch(new boolean[] {inUse, true}, flatMs);
    int faulty = -1;
    float other = 1e30f;
    for (String value : values.split(" +")) {
      assertThat(faulty).isEqualTo(-1);
      other = -other;
      faulty = electrodes.inspect(new float[] {Float.parseFloat(value), other});
    }
    assertThat(faulty).isEqualTo(fault == null ? -1 : 0);
    if (fault != null) {
      assertThat(electrodes.explain("source", faulty).sentence())
          .startsWith("source: channel a")
          .contains(fault);
    }
  }

  @ParameterizedTest
  @CsvSource({"50, 1000, false", "51, 1000, true", "1, 4, false", "1, 3, true", "20, 1, true"})
  void lossesCountByTheirLengthAndTheirShare(int gap, int every, boolean tooMany) {
    SampleLosses losses = new SampleLosses(50);
    assertThat(IntStream.range(0, 5000).anyMatch(i -> losses.areTooMany(i % every == 0 ? gap : 0)))
        .isEqualTo(tooMany);
  }
}

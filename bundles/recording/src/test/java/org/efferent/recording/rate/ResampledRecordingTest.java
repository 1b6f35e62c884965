package org.efferent.recording.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.recording.rate.FormulaRecording.rows;

import java.util.List;
import java.util.stream.LongStream;
import org.efferent.api.Channel;
import org.efferent.api.recording.Recording;
import org.efferent.recording.rate.FormulaRecording.Row;
import org.junit.jupiter.api.Test;

class ResampledRecordingTest {
  private static final double[][] RATES = {{1000, 250}, {200, 2048}, {2048, 487.5}, {20000, 100}};

  private static double sine(double hertz, double seconds) {
    return Math.sin(2 * Math.PI * hertz * seconds);
  }

  @Test
  void aToneInTheBandIsKeptWithNoDelayAndOneAboveItIsRemoved() {
    for (double[] rates : RATES) {
      double kept = 0.39 * Math.min(rates[0], rates[1]);
      double removed = rates[1] < rates[0] ? 0.505 * rates[1] : 0;
      Recording tones =
          new FormulaRecording(
              rates[0], (long) rates[0] * 2, t -> sine(kept, t) + sine(removed, t));
      List<Row> rows = rows(ResampledRecording.of(tones, rates[1]));
      assertThat(rows).hasSize((int) (2 * rates[1]));
      for (Row row : rows.subList(rows.size() / 4, rows.size() * 3 / 4)) {
        assertThat((double) row.sample().get(0))
            .isCloseTo(sine(kept, row.index() / rates[1]), within(4e-4));
      }
    }
  }

  @Test
  void aLargeOffsetIsExactToBothEnds() {
    for (double[] rates : RATES) {
      assertThat(
              rows(
                  ResampledRecording.of(
                      new FormulaRecording(rates[0], 900, t -> 61379.36), rates[1])))
          .extracting(row -> row.sample().get(0))
          .containsOnly(61379.36f);
    }
  }

  @Test
  void goingUpKeepsTheSamplesAndHoldsTheRestFromTheNearest() {
    Recording ramp = new FormulaRecording(100, 3, t -> 700 * t + 5).with(index -> "class" + index);
    Recording up = ResampledRecording.of(ramp, 300);
    List<Row> rows = rows(up);
    assertThat(rows.get(0)).isEqualTo(rows(ramp).get(0));
    assertThat(rows.get(3).sample()).containsExactly(12f);
    assertThat(rows)
        .extracting(row -> row.targets().get(0))
        .containsExactly(0f, 0f, 1f, 1f, 1f, 2f, 2f, 2f, 2f);
    assertThat(rows.get(2).label()).isEqualTo("class1");
    assertThat(up.notices()).containsExactly("resampled from 100 to 300 Hz");
  }

  @Test
  void aGapOfOneSampleStaysAGapAndNothingCrossesIt() {
    LongStream indexes = LongStream.range(0, 60).filter(index -> index != 25);
    Recording step = new FormulaRecording(new Channel("a"), 100, indexes, t -> t < 0.25 ? 1 : 9);
    List<Row> rows = rows(ResampledRecording.of(step, 10));
    assertThat(rows).extracting(Row::index).containsExactly(0L, 1L, 2L, 4L, 5L);
    assertThat(rows).extracting(row -> row.sample().get(0)).containsExactly(1f, 1f, 1f, 9f, 9f);
  }

  @Test
  void aMissingValueStaysMissingAndDoesNotSpread() {
    Recording holed = new FormulaRecording(100, 50, t -> t == 0.22 ? Double.NaN : 3);
    assertThat(rows(ResampledRecording.of(holed, 10)))
        .extracting(row -> row.sample().get(0))
        .containsExactly(3f, 3f, Float.NaN, 3f, 3f);
  }

  @Test
  void partsAreMergedAtTheHighestRateInTheOrderAsked() {
    Recording slow = new FormulaRecording(new Channel("slow"), 10, LongStream.range(0, 2), t -> 7);
    Recording merged =
        MergedRecording.of(
            List.of(slow, new FormulaRecording(20, 5, t -> 1)), List.of("emg", "slow"));
    assertThat(merged.signal().names()).containsExactly("emg", "slow");
    assertThat(merged.notices()).containsExactly("signals at 10 Hz were resampled to 20 Hz");
    assertThat(rows(merged).get(3).sample()).containsExactly(1f, 7f);
    assertThat(rows(merged).get(4).sample()).containsExactly(1f, Float.NaN);
  }
}

package org.efferent.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrengthTest {
  private static final Signal WINDOWS = Signal.samples(100, 2).windows(2, 1);

  /** A square wave, whose root mean square is its height. */
  private static float[] window(float height) {
    return new float[] {height, -height, -height, height};
  }

  /** Rest at 2 and contractions at 10, with one dropout and one artefact. */
  private static Processor fitted() {
    float[][] seen = new float[40][];
    for (int i = 0; i < seen.length; i++) {
      seen[i] = window(i % 2 == 0 ? 2 : 10);
    }
    seen[0] = window(0);
    seen[1] = window(5000);
    return ScipyReference.fitted(new Strength(), Map.of(), WINDOWS, seen);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2, 0", "4, 0.25", "10, 1", "99, 1", "NaN, 0", "Infinity, 0"})
  void knowsTheStrengthBeforeItHandsOnTheSameBlock(float height, float strength) {
    Processor meter = fitted();
    Block block = new Block(WINDOWS, 1);
    System.arraycopy(window(height), 0, block.add(0), 0, 4);
    List<Object> heard = new ArrayList<>();
    meter.process(block, out -> heard.addAll(List.of(out, meter.strength())));
    assertThat(heard).containsExactly(block, strength);
  }

  @Test
  void keepsTheContract() {
    StageContract.check(StrengthTest::fitted, WINDOWS);
  }

  @Test
  void refusesWhatItCannotMeasure() {
    float[][] level = {window(3), window(3)};
    assertThatThrownBy(() -> ScipyReference.fitted(new Strength(), Map.of(), WINDOWS, level))
        .hasMessageContaining("both rest and contractions");
  }

  @Test
  void measuresEveryBandOfAFilterBank() {
    Signal bands = Signal.samples(100, 1).features(2).windows(2, 1);
    float[][] seen = {window(0), window(4)};
    Processor meter = ScipyReference.fitted(new Strength(), Map.of(), bands, seen);
    Streams.run(meter, bands, new float[] {0, 0, 0, 4});
    assertThat(meter.strength()).isEqualTo(0.5f);
  }
}

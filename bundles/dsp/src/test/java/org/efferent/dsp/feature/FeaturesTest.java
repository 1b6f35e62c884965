package org.efferent.dsp.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.dsp.ScipyReference;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeaturesTest {
  private static final Signal WINDOWS = Signal.samples(1000, 3).windows(120, 10);

  private static Processor open(String names, Signal input) {
    return ScipyReference.open(new Features(), Map.of("names", names), input);
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 37})
  void agreeWithTheirFormulasOverTheRowsInUse(int rows) {
    Block block = new Block(WINDOWS, 1);
    System.arraycopy(ScipyReference.values("input"), 0, block.add(0, rows), 0, WINDOWS.width());
    List<float[]> results = new ArrayList<>();
    open("TD14", WINDOWS).process(block, out -> results.add(out.frame(0).clone()));
    assertThat(results.get(0))
        .containsExactly(ScipyReference.values("features-" + rows), within(2e-5f));
  }

  @Test
  void expandsGroupsAndDropsRepeats() {
    Signal input = Signal.samples(1000, 1).windows(4, 1);
    assertThat(Streams.run(open("hudgins,MAB,MSQ", input), input, new float[] {2, -3, 3, 3})[0])
        .containsExactly(2.75f, 2, 1, 11, 7.75f);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 50})
  void stayFiniteOnSilenceAndAbsurdValues(int length) {
    Signal input = Signal.samples(1000, 2).windows(length, 1);
    float[][] frames = Streams.noise(input, 6, 1);
    frames[1] = new float[input.width()];
    frames[2][0] = Float.MAX_VALUE;
    StageContract.check(() -> open("TD14", input), input, frames);
  }

  @Test
  void refusesWithAFix() {
    assertThatThrownBy(() -> open("RSM", WINDOWS))
        .hasMessageStartingWith("there is no feature \"RSM\"; did you mean");
    assertThatThrownBy(() -> open("RMS", Signal.samples(1000, 1)))
        .hasMessageContaining("put a window");
  }
}

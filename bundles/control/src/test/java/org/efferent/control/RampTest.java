package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.efferent.control.ControlStagesTest.open;

import java.util.List;
import java.util.Map;
import org.efferent.api.CommandLayout;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class RampTest {
  private static final Signal COMMANDS =
      new CommandLayout(List.of("thumb"), List.of("fist", "open")).signal(20);
  private static final Map<Character, float[]> FRAMES =
      Map.of('f', new float[] {1, 1, 1, 0}, 'o', new float[] {0, 1, 0, 1}, '.', new float[4]);

  private static List<Float> speeds(Processor ramp, String classes) {
    return classes
        .chars()
        .mapToObj(c -> Streams.run(ramp, COMMANDS, FRAMES.get((char) c))[0][1])
        .toList();
  }

  @Test
  void aStrayClassMovesSlowlyAndCostsTheMeantOneLittle() {
    Processor ramp = open(new Ramp(), Map.of("rise.ms", 200), COMMANDS);
    assertThat(speeds(ramp, "fffffoff."))
        .containsExactly(0.25f, 0.5f, 0.75f, 1f, 1f, 0.25f, 0.75f, 1f, 0f);
    ramp.interrupted();
    assertThat(speeds(ramp, "f")).containsExactly(0.25f);
  }

  @Test
  void gainsScaleEachClassUpToTheLimit() {
    Processor ramp =
        open(new Ramp(), Map.of("rise.ms", 0, "gains", "Fist=0.5,open=3,wave=1"), COMMANDS);
    assertThat(speeds(ramp, "fo")).containsExactly(0.5f, 1f);
    assertThat(ramp.note()).endsWith("wave");
  }

  @Test
  void keepsTheContract() {
    StageContract.check(() -> open(new Ramp(), Map.of(), COMMANDS), COMMANDS);
  }
}

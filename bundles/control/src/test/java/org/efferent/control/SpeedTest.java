package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.efferent.control.ControlStagesTest.open;

import java.util.List;
import java.util.Map;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedTest {
  private static final Signal COMMANDS =
      new CommandLayout(List.of("thumb", "index"), List.of("fist")).signal(20);

  @ParameterizedTest
  @CsvSource({"0, 0.25", "0.5, 0.625", "1, 1", "7, 1", "-1, 0.25", "NaN, 0.25", "Infinity, 0.25"})
  void scalesWhatMovesAndNothingElse(float strength, float share) {
    Processor speed = open(new Speed(), Map.of("least", 0.25), COMMANDS);
    speed.hearStrength(strength);
    assertThat(Streams.run(speed, COMMANDS, new float[] {0.8f, 1, 1, 0, 1})[0])
        .containsExactly(0.8f, 1, share, 0, 1);
    assertThat(speed.note().contains("efferent.dsp.strength")).isEqualTo(!Float.isFinite(strength));
  }

  @Test
  void keepsTheContractAndShowsFaultsToTheGate() {
    StageContract.check(() -> open(new Speed(), Map.of(), COMMANDS), COMMANDS);
    float[] faulty = {Float.NaN, 1, 1, 1, 1};
    assertThat(Streams.run(open(new Speed(), Map.of(), COMMANDS), COMMANDS, faulty)[0][3]).isNaN();
  }

  @Test
  void refusesDecisions() {
    Signal classes = Signal.named(Kind.CLASSES, 20, List.of("fist"));
    assertThatThrownBy(() -> open(new Speed(), Map.of(), classes))
        .hasMessageContaining("put it after efferent.control.pose");
  }
}

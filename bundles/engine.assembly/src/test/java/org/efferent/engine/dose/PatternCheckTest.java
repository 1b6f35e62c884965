package org.efferent.engine.dose;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.efferent.api.device.Stimulation;
import org.efferent.api.device.Stimulation.Dose;
import org.efferent.api.device.Stimulation.Pattern;
import org.efferent.api.device.Stimulation.Pulse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternCheckTest {
  /** With the margin, a channel counts as on for a second after it was last asked. */
  private static final double RUN_ON_MS = 950;

  @ParameterizedTest
  @CsvSource({
    "3, 10, 100, 1000, 5000, 0, no dose limits",
    "1, 21, 100, 1000, 5000, 0, amplitude of 21 mA is beyond the wearer's limit of 20",
    "1, -1, 100, 1000, 5000, 0, amplitude of -1 mA",
    "1, NaN, 100, 1000, 5000, 0, amplitude of NaN",
    "1, 10, 401, 1000, 5000, 0, width of 401 us",
    "1, 20, 301, 1000, 5000, 0, charge of 6.02 uC",
    "1, 10, 100, 199, 5000, 0, lengthen the ramp",
    "1, 10, 100, 0, 5000, 0, lengthen the ramp",
    "1, 10, 100, 1000, 1000, 0, over the 1000 ms",
    "1, 10, 100, 1000, 5000, NaN, over the 1000 ms"
  })
  void aPatternBeyondTheDosesIsRefused(
      int channel, double ma, double us, double rampMs, double onMs, double restMs, String why) {
    Pattern pattern = new Pattern("p", List.of(new Pulse(channel, ma, us)), 20, rampMs);
    List<Dose> doses = List.of(new Dose(1, 20, 400, 6, 50, onMs, restMs));
    assertThatThrownBy(
            () -> PatternCheck.check(new Stimulation(3, List.of(pattern), doses, RUN_ON_MS, "")))
        .hasMessageStartingWith("pattern p, channel " + channel)
        .hasMessageContaining(why);
  }

  @ParameterizedTest
  @CsvSource({"40.5", "125", "NaN"})
  void soIsAFrequencyBeyondTheWearersLimit(double hz) {
    assertThatNoException().isThrownBy(() -> checkAt(40));
    assertThatThrownBy(() -> checkAt(hz))
        .hasMessageContaining("Hz is beyond the wearer's limit of 40");
  }

  @Test
  void withLimitsMissingThereIsNothingToCheckAgainst() {
    List<Pattern> patterns = List.of(new Pattern("p", List.of(new Pulse(1, 10, 100)), 20, 1000));
    Stimulation unset = new Stimulation(1, patterns, List.of(), RUN_ON_MS, "set them");
    assertThatNoException().isThrownBy(() -> PatternCheck.check(unset));
  }

  private static void checkAt(double hz) {
    Pattern pattern = new Pattern("p", List.of(new Pulse(1, 10, 100)), hz, 1000);
    List<Dose> doses =
        List.of(new Dose(2, 1, 1, 1, 1, 5000, 0), new Dose(1, 20, 400, 6, 50, 5000, 0, 40));
    PatternCheck.check(new Stimulation(2, List.of(pattern), doses, RUN_ON_MS, ""));
  }
}

package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.control.ControlStagesTest.open;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectTest {
  private static final Signal SITES = Signal.named(Kind.TRAJECTORY, 20, List.of("a", "b"));

  /** Each site alone, both with the second stronger, and the second lightly. */
  private static final Map<Character, float[]> LEVELS =
      Map.of(
          '.', new float[] {0.1f, 0.1f},
          '1', new float[] {1, 0},
          '2', new float[] {0, 1},
          'B', new float[] {0.6f, 0.9f},
          'l', new float[] {0, 0.4f});

  private static Processor direct(Map<String, ?> settings) {
    Map<String, Object> all =
        new HashMap<>(Map.of("limb", "hand,wrist.rotation", "hold.ms", 200, "pulse.ms", 100));
    all.putAll(settings);
    return open(new Direct(), all, SITES);
  }

  /** The first letter of each movement: close, open, pronation or supination. */
  private static String movements(Processor stage, String contractions) {
    StringBuilder letters = new StringBuilder();
    for (char c : contractions.toCharArray()) {
      float[] out = Streams.run(stage, SITES, LEVELS.get(c))[0];
      letters.append(
          out[0] != 0 ? out[0] > 0 ? 'c' : 'o' : "s.p".charAt(1 + (int) Math.signum(out[1])));
    }
    return letters.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "none,          first,     .11BB2.,          .cccco.,          'joint hand, 0 switches'",
    "none,          strongest, .11BB2.,          .ccooo.,          'joint hand, 0 switches'",
    "none,          first,     222.2,            ....o,            'joint hand, 0 switches'",
    "cocontraction, first,     .111B.,           ...cc.,           'joint hand, 0 switches'",
    "cocontraction, first,     .11BB1111.111,    ............p,    'joint wrist.rotation, 1 switch'",
    "cocontraction, first,     .B.222.BB.222,    .....s......o,    'joint hand, 2 switches'",
    "hold,          first,     .lllll.222222.2,  .ooooo.ooo....s,  'joint wrist.rotation, 1 switch'",
    "pulses,        first,     .22..2..1,        ........p,        'joint wrist.rotation, 1 switch'",
    "pulses,        first,     .22...2..1,       .........c,       'joint hand, 0 switches'",
    "pulses,        first,     .2.222.2..1,      .....o....c,      'joint hand, 0 switches'"
  })
  void followsTheContractions(
      String switching, String winner, String contractions, String expected, String note) {
    Processor stage = direct(Map.of("switching", switching, "winner", winner));
    assertThat(movements(stage, contractions)).isEqualTo(expected);
    assertThat(stage.note()).isEqualTo(note);
  }

  @Test
  void aChangeOfSettingsKeepsTheJointAndTheCountButWaitsForRest() {
    Processor before = direct(Map.of());
    movements(before, ".B.B.B.");
    Processor after = direct(Map.of("first.threshold", 0.3));
    after.takeOver(before);
    assertThat(movements(after, "111.111")).isEqualTo("......p");
    assertThat(after.details())
        .containsEntry("joint", "wrist.rotation")
        .containsEntry("switches", 3)
        .containsEntry("thresholds", List.of(0.3, 0.2));
  }

  @Test
  void eachSiteHasItsOwnThresholdGainAndSpeed() {
    Processor stage =
        direct(
            Map.of(
                "switching", "none", "first.threshold", 0.5, "first.gain", 2, "second.speed", 0.4));
    float[][] out =
        Streams.run(stage, SITES, new float[][] {{0.4f, 0}, {0.6f, 0}, {0.9f, 0}, {0, 0.6f}});
    assertThat(new float[] {out[0][0], out[1][0], out[2][0], out[3][0]})
        .containsExactly(new float[] {0, 0.4f, 1, -0.2f}, within(1e-6f));
  }

  @Test
  void keepsTheJointButWaitsForRestAfterAnInterruption() {
    Processor stage = direct(Map.of());
    movements(stage, ".B.111");
    stage.interrupted();
    assertThat(movements(stage, "1111.111")).isEqualTo(".......p");
  }

  @Test
  void switchesThroughTheJointsGiven() {
    assertThat(direct(Map.of("joints", "wrist.rotation,hand")).output().names())
        .containsExactly("pronation", "close");
    assertThatThrownBy(() -> direct(Map.of("joints", "elbow"))).hasMessageContaining("elbow");
  }

  @Test
  void keepsTheContract() {
    StageContract.check(() -> direct(Map.of()), SITES);
  }
}

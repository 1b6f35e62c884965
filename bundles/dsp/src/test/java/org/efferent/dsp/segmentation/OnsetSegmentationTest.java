package org.efferent.dsp.segmentation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class OnsetSegmentationTest {
  private static final Signal INPUT = Signal.samples(10, 1);

  @Test
  void aSegmentSurroundsItsOnsetAndOtherFramesAreEmpty() {
    assertThat(frames(Map.of(), 0, 0.5f, 2, 3, 0, 0))
        .containsExactly("[]", "[]", "[]", "[]", "[0.5, 2.0, 3.0, 0.0]", "[]");
  }

  @Test
  void aSegmentWaitsForTheNextStep() {
    assertThat(frames(Map.of("step.ms", 400), 0, 0.5f, 2, 3, 4, 5, 6, 7))
        .containsExactly("[]", "[0.5, 2.0, 3.0, 4.0]");
  }

  @Test
  void oneMovementGivesOneSegment() {
    assertThat(frames(Map.of(), 2, 3, 4, 5, 0, 6, 0, 0, 7, 8, 9))
        .filteredOn(frame -> !frame.equals("[]"))
        .containsExactly("[2.0, 2.0, 3.0, 4.0]", "[0.0, 7.0, 8.0, 9.0]");
  }

  @Test
  void stillnessEndsASegmentEarly() {
    assertThat(frames(Map.of("after.ms", 900, "still.ms", 200), 0, 2, 0, 3, 0, 0, 0).get(5))
        .isEqualTo("[0.0, 2.0, 0.0, 3.0, 0.0, 0.0]");
  }

  @Test
  void theThresholdHasAUnit() {
    assertThat(frames(Map.of("unit", "g"), 9, 9.5f, 0, 0)).endsWith("[9.0, 9.5, 0.0, 0.0]");
    assertThatThrownBy(() -> open(Map.of(), Signal.samples(10, List.of(new Channel("x", "uV")))))
        .hasMessageContaining("x is in uV");
  }

  @Test
  void itKeepsTheContract() {
    Signal input = Signal.samples(50, 3);
    StageContract.check(() -> open(Map.of("threshold", 2.5, "step.ms", 60), input), input);
  }

  private static List<String> frames(Map<String, Object> settings, float... values) {
    float[][] samples = new float[values.length][];
    Arrays.setAll(samples, i -> new float[] {values[i]});
    return Arrays.stream(Streams.run(open(settings, INPUT), INPUT, samples))
        .map(Arrays::toString)
        .toList();
  }

  private static Processor open(Map<String, Object> settings, Signal input) {
    Map<String, Object> all = new HashMap<>(Map.of("after.ms", 300));
    all.putAll(settings);
    return new Onset().open(Settings.bind(Onset.Config.class, all), input);
  }
}

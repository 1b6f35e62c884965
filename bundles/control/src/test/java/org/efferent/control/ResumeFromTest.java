package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

/** Each stage resumes with one finger closed, one open and one unknown. */
class ResumeFromTest {
  @Test
  void hysteresisKeepsEachFingerOnItsSide() {
    assertThat(resume(new Hysteresis(), Map.of(), Kind.ACTIVATIONS, 0.45f, 0.55f, 0.55f)[0])
        .containsExactly(1, 0, 1);
  }

  @Test
  void aVoteNeedsAMajorityToChangeAFinger() {
    assertThat(resume(new Vote(), Map.of("size", 3), Kind.ACTIVATIONS, 0, 1, 1))
        .isDeepEqualTo(new float[][] {{1, 0, 1}, {0, 1, 1}, {0, 1, 1}});
  }

  @Test
  void agreementNeedsItsCountToChangeAFinger() {
    assertThat(resume(new Agree(), Map.of("count", 3), Kind.ACTIVATIONS, 0, 1, 1))
        .isDeepEqualTo(new float[][] {{1, 0, 1}, {1, 0, 1}, {0, 1, 1}});
  }

  @Test
  void smoothingGoesOnFromTheLastPosition() {
    Map<String, ?> lowPass = Map.of("cutoff.hz", 1, "beta", 0, "dead.band", 0);
    float share = (float) (1 / (1 + 20 / (2 * Math.PI)));
    assertThat(resume(new Smooth(), lowPass, Kind.TRAJECTORY, 0, 1, 0.3f)[0])
        .containsExactly(new float[] {1 - share, share, 0.3f}, within(1e-6f));
  }

  private static float[][] resume(
      Transform<?> stage, Map<String, ?> settings, Kind kind, float... frame) {
    List<Channel> channels =
        List.of("thumb", "index", "ring").stream().map(n -> new Channel(n, "", 0, 1)).toList();
    Signal input = new Signal(kind, 20, List.of(), channels, 0);
    Processor processor = ControlStagesTest.open(stage, settings, input);
    processor.resumeFrom(new float[] {1, 0, Float.NaN});
    return Streams.run(processor, input, frame, frame, frame);
  }
}

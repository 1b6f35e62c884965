package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class SmoothTest {
  private static final Signal INDEX =
      new Signal(Kind.TRAJECTORY, 20, List.of(), List.of(new Channel("index", "deg", 10, 90)), 0);

  @Test
  void followsThePublishedFormula() {
    Processor smooth =
        open(Map.of("cutoff.hz", 0.5, "beta", 4, "speed.cutoff.hz", 2, "dead.band", 0));
    double before = 50;
    double speed = 0;
    for (int t = 0; t < 100; t++) {
      float sample = (float) (50 + 30 * Math.sin(t * t / 200.0));
      speed = alpha(2) * (sample - before) / 0.05 + (1 - alpha(2)) * speed;
      double alpha = alpha(0.5 + 4 * Math.abs(speed) / 80);
      before = alpha * sample + (1 - alpha) * before;
      assertThat(next(smooth, sample)).isCloseTo((float) before, within(1e-4f));
    }
  }

  @Test
  void aFingerStopsHalfwayAndStillOpensAndClosesFully() {
    Processor smooth = open(Map.of());
    Processor pose = ControlStagesTest.open(new Pose(), Map.of(), smooth.output());
    int target = CommandLayout.of(pose.output()).target(0);
    float[] positions = new float[240];
    for (int t = 0; t < positions.length; t++) {
      float wanted = new float[] {10, 50 + (t % 2 == 0 ? 3 : -3), 90, 10}[t / 60];
      positions[t] = Streams.run(pose, INDEX, new float[] {next(smooth, wanted)})[0][target];
    }
    assertThat(positions[119]).isCloseTo(0.5f, within(0.025f));
    for (int t = 100; t < 119; t++) {
      assertThat(positions[t]).isCloseTo(positions[119], within(1e-4f));
    }
    assertThat(positions[179]).isCloseTo(1, within(1e-4f));
    assertThat(positions[239]).isCloseTo(0, within(1e-4f));
  }

  @Test
  void aFaultIsShownAndLeavesNoTrace() {
    Processor smooth = open(Map.of());
    assertThat(next(smooth, Float.NaN)).isNaN();
    assertThat(next(smooth, 30)).isEqualTo(30);
    assertThat(next(smooth, Float.POSITIVE_INFINITY)).isNaN();
    assertThat(next(smooth, 30)).isEqualTo(30);
  }

  private static double alpha(double cutoffHz) {
    double tau = 1 / (2 * Math.PI * cutoffHz);
    return 1 / (1 + tau / 0.05);
  }

  private static Processor open(Map<String, Object> settings) {
    return ControlStagesTest.open(new Smooth(), settings, INDEX);
  }

  private static float next(Processor smooth, float sample) {
    return Streams.run(smooth, INDEX, new float[] {sample})[0][0];
  }
}

package org.efferent.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Streams.Frame;
import org.junit.jupiter.api.Test;

class WindowTest {
  private static final Signal INPUT = Signal.samples(100, 2);

  private static Processor open(double lengthMs, double stepMs, Signal input) {
    return ScipyReference.open(
        new Window(), Map.of("length.ms", lengthMs, "step.ms", stepMs), input);
  }

  @Test
  void givesFullWindowsStampedWithTheirNewestSample() {
    float[][] ramp =
        IntStream.range(0, 8).mapToObj(i -> new float[] {i, 10 + i}).toArray(float[][]::new);
    List<Frame> windows = Streams.run(open(30, 20, INPUT), INPUT, ramp, () -> 5);
    assertThat(windows).extracting(Frame::sample).containsExactly(2L, 4L, 6L);
    assertThat(windows.get(1).values()).containsExactly(2, 12, 3, 13, 4, 14);
  }

  @Test
  void makesASequenceOfFeatures() {
    Signal features = INPUT.features(14);
    assertThat(open(50, 1, features).output()).hasToString("window 5 x 14 x 2 at 100 Hz");
    StageContract.check(() -> open(50, 70, features), features);
    StageContract.check(() -> open(200, 50, INPUT), INPUT);
  }

  @Test
  void refusesAnEmptyWindow() {
    assertThatThrownBy(() -> open(2, 50, INPUT)).hasMessageContaining("raise it to 10");
  }
}

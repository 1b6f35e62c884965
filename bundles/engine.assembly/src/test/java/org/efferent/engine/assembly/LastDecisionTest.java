package org.efferent.engine.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.junit.jupiter.api.Test;

class LastDecisionTest {
  private static final Channel THUMB = new Channel("thumb", "deg", 0, 60);
  private static final Channel INDEX = new Channel("index", "deg", 10, 90);

  @Test
  void valuesGoByNameAndKeepTheirShareOfTheRange() {
    LastDecision next =
        of(Kind.TRAJECTORY, new Channel("index", "", 0, 1), new Channel("ring", "", 0, 1), THUMB);
    next.copierFrom(earlier()).run();
    assertThat(next.values()).containsExactly(0.75f, Float.NaN, 15);
  }

  @Test
  void anAngleIsNotTakenForAProbability() {
    LastDecision next = of(Kind.ACTIVATIONS, THUMB, INDEX);
    next.copierFrom(earlier()).run();
    assertThat(next.values()).containsExactly(Float.NaN, Float.NaN);
  }

  private static LastDecision earlier() {
    LastDecision earlier = of(Kind.TRAJECTORY, THUMB, INDEX);
    earlier.note(new float[] {15, 70});
    return earlier;
  }

  private static LastDecision of(Kind kind, Channel... channels) {
    return new LastDecision(new Signal(kind, 20, List.of(), List.of(channels), 0));
  }
}

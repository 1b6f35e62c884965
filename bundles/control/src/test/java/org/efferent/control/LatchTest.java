package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class LatchTest {
  private static final Signal INPUT = Signal.named(Kind.CLASSES, 10, List.of("a", "b"));
  private static final float[] A = {1, 0};
  private static final float[] B = {0, 1};
  private static final float[] NONE = {0, 0};

  @Test
  void aClassLastsUntilAnotherComesOrItsTimeIsUp() {
    assertThat(Streams.run(open(), INPUT, A, NONE, B, NONE, NONE, NONE))
        .isDeepEqualTo(new float[][] {A, A, B, B, B, NONE});
    StageContract.check(LatchTest::open, INPUT);
  }

  @Test
  void anInterruptionEndsIt() {
    Processor latch = open();
    Streams.run(latch, INPUT, A);
    latch.interrupted();
    assertThat(Streams.run(latch, INPUT, NONE)[0]).isEqualTo(NONE);
  }

  private static Processor open() {
    return new Latch().open(Settings.bind(Latch.Config.class, Map.of("hold.ms", 200)), INPUT);
  }
}

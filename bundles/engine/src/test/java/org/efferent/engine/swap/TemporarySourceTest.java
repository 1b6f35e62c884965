package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.efferent.engine.State;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

/** A source that ends stands in for the live one, as a replay from the library does. */
class TemporarySourceTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);

  @Test
  void neitherAReplayNorTheReturnFromItMovesAnythingUnarmed() {
    bench.install("test.replay", new ScriptedSource());
    bench.set("actuator.arming=ONCE");
    scheduler.runMs(500);
    armAndSeeItMove();
    Profile live = bench.pipeline.profile();

    changeAndSeeItHold(live.with(new Entry("test.replay", "source", Map.of("samples", 4000))));
    armAndSeeItMove();
    scheduler.runMs(2000);
    assertThat(bench.status().ended()).isTrue();

    changeAndSeeItHold(live);
    assertThat(bench.status().ended()).isFalse();
    armAndSeeItMove();
  }

  private void changeAndSeeItHold(Profile profile) {
    bench.pipeline.apply(profile);
    long moves = bench.motor.moves;
    scheduler.runMs(3000);
    assertThat(bench.state()).isEqualTo(State.DISARMED);
    assertThat(bench.motor.moves).isEqualTo(moves);
  }

  private void armAndSeeItMove() {
    long moves = bench.motor.moves;
    bench.pipeline.safety().arm();
    scheduler.runMs(100);
    assertThat(bench.motor.moves).isGreaterThan(moves);
  }
}

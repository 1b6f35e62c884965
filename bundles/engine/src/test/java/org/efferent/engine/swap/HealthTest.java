package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.efferent.engine.Event;
import org.efferent.engine.State;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the status and the events say of faults. */
class HealthTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final List<Event> events = new ArrayList<>();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler, events::add);

  @BeforeEach
  void start() {
    bench.set();
    scheduler.runMs(2000);
    assertThat(events).extracting(Event::event).containsOnly("state");
    events.clear();
  }

  @Test
  void aFaultIsToldOnceByItsFirstCauseWithWhatWasThrown() {
    RuntimeException thrown = new IllegalStateException("no weights");
    throwOnce(thrown);
    scheduler.runMs(4000);

    assertThat(events)
        .extracting(Event::event)
        .containsExactly("fault", "state", "recovered", "state");
    assertThat(events.get(0).fields()).containsEntry("fault", "stage-failed");
    assertThat(events.get(0).cause()).hasRootCause(thrown);
  }

  @Test
  void aSilentSourceStaysTheCauseAndResumesByItself() {
    bench.amplifier.silent = true;
    scheduler.runMs(3000);
    assertThat(bench.status().toJson())
        .containsEntry("fault", "source-silent")
        .containsEntry("resumes", true);
  }

  @Test
  void aDecisionAfterItsDeadlineCountsAsLate() {
    assertThat(bench.status().health().late()).isZero();
    bench.sign.once.set(() -> scheduler.runMs(900));
    scheduler.runMs(3000);
    // Those due in the first 750 of the 900 ms waited over the 150 ms that are allowed.
    assertThat(bench.status().health().late()).isBetween(15L, 19L);
    assertThat(bench.status().counts().missed()).isZero();
  }

  @Test
  void aStageThatThrowsThreeTimesRunningWaitsForAChange() {
    for (int i = 0; i < 3; i++) {
      assertThat(scheduler.runUntil(() -> bench.state() == State.ARMED, 10_000)).isTrue();
      throwOnce(new IllegalStateException());
      scheduler.runMs(100);
    }
    scheduler.runMs(60_000);
    assertThat(bench.status().health().fault()).isEqualTo("repair-failed");

    bench.set("pipeline.decoder=second");
    scheduler.runMs(3000);
    assertThat(bench.status().alarms()).isEmpty();
    assertThat(bench.status().reason()).contains("arm it again");
  }

  private void throwOnce(RuntimeException thrown) {
    bench.sign.once.set(
        () -> {
          throw thrown;
        });
  }
}

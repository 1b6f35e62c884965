package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.Tap;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

class ObserverTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);
  private final Notes notes = new Notes();

  private static class Notes implements Observer {
    final List<Long> samples = new ArrayList<>();
    final List<Float> firstChannel = new ArrayList<>();
    final List<Long> decisions = new ArrayList<>();
    final List<Long> commands = new ArrayList<>();
    final List<String> events = new ArrayList<>();
    long overrun;
    boolean ordered = true;

    @Override
    public void source(Signal signal) {
      events.add("source");
      samples.clear();
      decisions.clear();
    }

    @Override
    public void sample(long index, float[] values) {
      samples.add(index);
      firstChannel.add(values[0]);
    }

    @Override
    public void overrun(long count) {
      overrun += count;
    }

    @Override
    public void decision(Signal signal, long index, float[] frame) {
      ordered &= !samples.isEmpty() && index <= samples.get(samples.size() - 1);
      decisions.add(index);
    }

    @Override
    public void command(Signal signal, long index, float[] frame) {
      commands.add(index);
    }

    @Override
    public void state(long index, State state, String reason) {
      events.add(state.word());
    }

    @Override
    public void configuration(long index, Profile profile) {
      events.add("decoder " + profile.pipeline().settings().get("decoder"));
    }

    @Override
    public void cue(long index, Cue cue) {
      events.add("cue " + cue.label() + " at " + index / 100);
    }
  }

  @Test
  void hearsARunFromItsFirstSampleInOrder() {
    Tap tap = bench.pipeline.observe(notes);
    bench.set("source.samples=1000");
    scheduler.runMs(250);
    bench.pipeline.cue(new Cue("fist", Map.of()));
    bench.set("pipeline.decoder=second");
    bench.pipeline.safety().stop();
    scheduler.runMs(1000);
    tap.close();

    assertThat(notes.samples).isEqualTo(LongStream.range(0, 1000).boxed().toList());
    assertThat(notes.decisions)
        .isEqualTo(LongStream.rangeClosed(4, 20).map(n -> 50 * n - 1).boxed().toList())
        .isEqualTo(notes.commands);
    assertThat(notes.ordered).isTrue();
    assertThat(notes.events)
        .containsSubsequence(
            "source", "decoder first", "cue fist at 2", "decoder second", "stopped");
  }

  @Test
  void hearsGapsAndMissingValuesUnmended() {
    bench.pipeline.observe(notes);
    bench.set();
    scheduler.runMs(100);
    bench.amplifier.toLose = 3;
    bench.amplifier.stuckAt = Float.NaN;
    scheduler.runMs(100);
    assertThat(notes.samples.get(notes.samples.size() - 1)).isEqualTo(notes.samples.size() + 2);
    assertThat(notes.firstChannel).contains(Float.NaN);
  }

  @Test
  void joinsARunAtTheStartOfADecisionPeriod() {
    bench.set();
    scheduler.runMs(1234);
    bench.pipeline.observe(notes);
    scheduler.runMs(100);
    assertThat(notes.samples).startsWith(1200L, 1201L);
    assertThat(notes.events).containsSubsequence("source", "decoder first");
  }

  @Test
  void aNewSourceStartsAfresh() {
    bench.pipeline.observe(notes);
    bench.set();
    scheduler.runMs(1000);
    bench.set("source.port=good too");
    scheduler.runMs(270);
    assertThat(notes.events)
        .containsSubsequence("source", "decoder first", "source", "decoder first");
    assertThat(notes.samples).startsWith(0L, 1L);
    assertThat(notes.decisions).containsExactly(199L, 249L);
  }

  @Test
  void oneThatHangsLosesSamplesAndCostsNoDecision() {
    Notes hanging =
        new Notes() {
          @Override
          public void cue(long index, Cue cue) {
            scheduler.runMs(cue.label().isEmpty() ? 0 : 10_000);
          }
        };
    bench.pipeline.observe(hanging);
    bench.set("source.samples=11000");
    bench.pipeline.cue(new Cue("hang", Map.of()));
    scheduler.runMs(12_000);

    assertThat(hanging.overrun).isPositive();
    assertThat(hanging.overrun + hanging.samples.size()).isEqualTo(11_000);
    assertThat(hanging.samples).isSorted();
    assertThat(bench.status().counts().decisions()).isEqualTo((11_000 - 200) / 50 + 1);
    assertThat(bench.status().counts().missed()).isZero();
  }

  @Test
  void anAlarmShowsUntilClearedAndLeavesTheStateAlone() {
    bench.set();
    scheduler.runMs(400);
    bench.pipeline.safety().arm();
    bench.pipeline.alarm("disk", "it is full");
    scheduler.runMs(200);
    assertThat(bench.status().alarms()).containsExactly("it is full");
    assertThat(bench.state()).isEqualTo(State.ARMED);
    bench.pipeline.alarm("disk", "");
    assertThat(bench.status().alarms()).isEmpty();
  }
}

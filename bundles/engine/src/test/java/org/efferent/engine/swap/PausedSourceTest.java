package org.efferent.engine.swap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.engine.State;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PausedSourceTest {
  private final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  private final ScriptedPipeline bench = new ScriptedPipeline(scheduler);

  /** Each read's first and last sample. */
  private final List<long[]> reads = new ArrayList<>();

  /** The scripted amplifier, which takes every pause that it is offered. */
  private final class Patient implements Source<ScriptedSource.Config> {
    @Override
    public Class<ScriptedSource.Config> settings() {
      return ScriptedSource.Config.class;
    }

    @Override
    public Signal describe(ScriptedSource.Config config) {
      return bench.amplifier.describe(config);
    }

    @Override
    public Acquisition open(ScriptedSource.Config config, Clock clock) throws IOException {
      Acquisition stream = bench.amplifier.open(config, clock);
      return new Acquisition() {
        @Override
        public boolean read(Block block) throws IOException {
          boolean more = stream.read(block);
          if (block.size() > 0) {
            reads.add(new long[] {block.sample(0), block.sample(block.size() - 1)});
          }
          return more;
        }

        @Override
        public long pause(long nanos) {
          return nanos;
        }

        @Override
        public void close() throws IOException {
          stream.close();
        }
      };
    }
  }

  @BeforeEach
  void arm() {
    bench.withdraw("test.amplifier");
    bench.install("test.amplifier", new Patient());
    bench.set();
    scheduler.runMs(500);
    bench.pipeline.safety().armAtStart();
    scheduler.runMs(100);
    assertThat(bench.state()).isEqualTo(State.ARMED);
    reads.clear();
  }

  @Test
  void itIsReadSeldomYetNoDecisionWaits() {
    scheduler.runMs(1000);
    assertThat(reads).hasSizeLessThan(200).allMatch(read -> read[1] - read[0] < 9);
    int period = ScriptedPipeline.PERIOD_MS;
    assertThat(reads).filteredOn(read -> read[1] % period == period - 1).hasSize(1000 / period);
    assertThat(bench.status().counts().missed()).isZero();
    assertThat(bench.state()).isEqualTo(State.ARMED);
  }

  @Test
  void silenceStillEndsInTheSafeStateInTime() {
    bench.amplifier.silent = true;
    scheduler.runMs(ScriptedPipeline.DEADLINE_MS);
    assertThat(bench.state()).isEqualTo(State.SAFE);
  }

  @Test
  void aRailedElectrodeIsFoundAtMostOnePauseLater() {
    bench.amplifier.stuckAt = ScriptedSource.RAIL;
    scheduler.runMs(40 + 9 + 1);
    assertThat(bench.state()).isEqualTo(State.SAFE);
  }
}

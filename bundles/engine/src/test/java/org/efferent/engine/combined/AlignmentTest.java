package org.efferent.engine.combined;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.api.device.Source;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.fixtures.VirtualTimeScheduler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated devices whose every sample is the true time at which it was taken. */
class AlignmentTest {
  private static final long WRAP_NANOS = 4_000_000_000L;

  private final VirtualTimeScheduler time = new VirtualTimeScheduler();

  @interface Config {
    double hz() default 1000;

    double ppm() default 0;

    double clump_ms() default 16;

    /** After this sample, it loses five and does not count them. */
    long loses() default Long.MAX_VALUE;
  }

  /** Sends its samples in clumps, each late by a random 2 ms on average. */
  private static final class TimeSource implements Source<Config> {
    @Override
    public Class<Config> settings() {
      return Config.class;
    }

    @Override
    public Signal describe(Config config) {
      return Signal.samples(config.hz(), 1);
    }

    @Override
    public Acquisition open(Config config, Clock clock) {
      double periodNanos = 1e9 / config.hz() / (1 + config.ppm() / 1e6);
      int clump = (int) Math.max(1, config.clump_ms() * config.hz() / 1000);
      long loses = config.loses();
      Random random = new Random(clump);
      return new Acquisition() {
        private long index;
        private long arrived;
        private long due = takenNanos(clump - 1);

        private long takenNanos(long sample) {
          return Math.round((sample + (sample > loses ? 5 : 0) + 0.3) * periodNanos);
        }

        @Override
        public boolean read(Block block) {
          if (clock.nanos() >= due) {
            arrived = due;
            for (int i = 0; i < clump; i++, index++) {
              block.add(index)[0] = takenNanos(index) % WRAP_NANOS / 1e6f;
            }
            due =
                takenNanos(index + clump - 1) - Math.round(2e6 * Math.log(1 - random.nextDouble()));
          }
          return true;
        }

        @Override
        public long arrivalNanos(long nowNanos) {
          return arrived;
        }

        @Override
        public SampleClock sampleClock() {
          return SampleClock.device(Math.max(SampleClock.CRYSTAL, -2 * config.ppm() / 1e6), false);
        }

        @Override
        public void close() {}
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 200, 3600", "1000, -200, 300", "100, -20000, 120"})
  void sourcesStayWithinASampleOfTheSlower(double hz, double ppm, int seconds) throws IOException {
    double worstMs = worstMs(Map.of("hz", hz, "ppm", ppm, "clump.ms", 25), 5, seconds);
    System.out.printf("%s Hz, %s ppm, %d s: at worst %.2f ms apart%n", hz, ppm, seconds, worstMs);
    assertThat(worstMs).isLessThan(1000 / hz);
  }

  @Test
  void aLossThatNobodyCountedIsMadeUpFor() throws IOException {
    assertThat(worstMs(Map.of("hz", 100, "loses", 4000), 45, 60)).isLessThan(10);
  }

  private double worstMs(Map<String, Object> other, int fromSeconds, int toSeconds)
      throws IOException {
    StageType type = new StageType("test.time", "", List.of(), new TimeSource());
    Source<CombinedSource.Config> source =
        new CombinedSource(time)
            .with(List.of(new Part("emg", type, Map.of()), new Part("other", type, other)));
    CombinedSource.Config settings =
        Settings.bind(CombinedSource.Config.class, Map.of("sources", List.of("emg", "other")));
    Block block = new Block(source.describe(settings));
    double worst = 0;
    long count = 0;
    try (Acquisition joined = source.open(settings, time)) {
      while (time.nanos() < toSeconds * 1e9) {
        time.runMs(10);
        block.clear();
        joined.read(block);
        for (int i = 0; i < block.size(); i++) {
          if (block.sample(i) != count++) {
            throw new AssertionError("sample " + count + " is missing");
          }
          double apart =
              Math.IEEEremainder(block.frame(i)[0] - block.frame(i)[1], WRAP_NANOS / 1e6);
          worst = count > fromSeconds * 1000L ? Math.max(worst, Math.abs(apart)) : 0;
        }
      }
    }
    assertThat(count).isGreaterThan(toSeconds * 1000L - 200);
    return worst;
  }
}

package org.efferent.engine.swap;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Channel;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;

/**
 * A source of two channels or more, with a switch for every fault. Only one may hold its port at a
 * time.
 */
final class ScriptedSource implements Source<ScriptedSource.Config> {
  static final float RAIL = 100;

  /** The first channel's mean, whose sign the decoder reads. */
  volatile float level = 1;

  /** If not null, the value that one channel is stuck at. */
  volatile Float stuckAt;

  volatile int stuckChannel;
  volatile int stuckCount = 1;
  volatile boolean silent;
  volatile boolean unplugged;
  volatile boolean corrupt;
  volatile int toLose;
  volatile boolean held;

  @interface Config {
    String port() default "good";

    long samples() default Long.MAX_VALUE;

    double speed() default 1;

    int channels() default 2;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal describe(Config config) {
    return Signal.samples(
        1000,
        IntStream.range(0, config.channels())
            .mapToObj(c -> new Channel(Character.toString('a' + c), "uV", -RAIL, RAIL))
            .toList());
  }

  @Override
  public Acquisition open(Config config, Clock clock) throws IOException {
    if (unplugged || held || !config.port().startsWith("good")) {
      throw new IOException("the port is missing or busy; plug it in");
    }
    held = true;
    return new Stream(config.samples(), config.speed(), clock);
  }

  private final class Stream implements Acquisition {
    private final long length;
    private final double speed;
    private final Clock clock;
    private final long began;
    private long next;

    Stream(long length, double speed, Clock clock) {
      this.length = length;
      this.speed = speed;
      this.clock = clock;
      began = clock.nanos();
    }

    @Override
    public boolean read(Block block) throws IOException {
      if (unplugged) {
        throw new IOException("it was unplugged; plug it in");
      }
      if (corrupt) {
        throw new RefusedException("line 9 is damaged; correct it");
      }
      long due = Math.min(length, (long) ((clock.nanos() - began) / 1_000_000 * speed));
      for (; next < due && !block.isFull(); next++) {
        if (toLose > 0) {
          toLose--;
        } else if (!silent) {
          float[] frame = block.add(next);
          frame[0] = level + next % 2 * 0.25f;
          Arrays.fill(frame, 1, frame.length, next % 7);
          if (stuckAt != null) {
            Arrays.fill(frame, stuckChannel, stuckChannel + stuckCount, stuckAt);
          }
        }
      }
      return next < length;
    }

    @Override
    public void close() {
      held = false;
    }
  }
}

package org.efferent.actuator.stimulator;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Stimulation.Pulse;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * An open RehaStim2. It has no thread, and its heartbeat is the last command over again: the pulses
 * while they are asked for, and otherwise a stop. So nothing else can feed the device's watchdog.
 */
final class RehastimDrive implements Drive {
  private static final int HEARTBEAT_MS = 20;

  private final CommandExchange exchange;
  private final SleeveWiring sleeve;
  private final Clock clock;

  /** What the device's channel list was set up for since the last stop. */
  private PulseTrain listed = PulseTrain.NONE;

  private volatile PulseTrain given = PulseTrain.NONE;
  private long restartNanos;
  private @Nullable IOException failure;

  RehastimDrive(CommandExchange exchange, SleeveWiring sleeve, Clock clock) {
    this.exchange = exchange;
    this.sleeve = sleeve;
    this.clock = clock;
    restartNanos = clock.nanos();
  }

  @Override
  public void move(float[] positions, String grasp) throws IOException {
    hold();
  }

  @Override
  public void stimulate(double[] amplitudesMa, double[] widthsUs, double frequencyHz)
      throws IOException {
    if (!PulseTrain.isPossible(amplitudesMa, widthsUs, frequencyHz)) {
      throw fail(exchange.fault("was asked for impossible pulses; check the patterns"));
    }
    follow(PulseTrain.of(amplitudesMa, widthsUs, frequencyHz));
  }

  @Override
  public void hold() throws IOException {
    follow(PulseTrain.NONE);
  }

  private void follow(PulseTrain wanted) throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      if (!listed.isEmpty() && !listed.sharesListWith(wanted)) {
        stop();
      }
      exchange.check();
      advance(wanted);
    } catch (IOException failed) {
      throw fail(failed);
    }
  }

  private void advance(PulseTrain wanted) throws IOException {
    boolean due = exchange.isQuietFor(HEARTBEAT_MS);
    if (!listed.isEmpty()) {
      if (exchange.isAnswered() && (due || !wanted.equals(given))) {
        exchange.send(CommandExchange.UPDATE, wanted.update());
        given = wanted;
      }
    } else if (!wanted.isEmpty() && clock.nanos() - restartNanos >= 0) {
      if (exchange.isAnswered()) {
        exchange.send(CommandExchange.INIT_LIST, wanted.list());
        listed = wanted;
      }
    } else if (due) {
      stop();
    }
  }

  private void stop() throws IOException {
    if (!given.isEmpty()) {
      // A train begins with a pulse, so quick restarts would raise the frequency.
      restartNanos = clock.nanos() + (long) (given.intervalMs() * 1e6);
    }
    listed = PulseTrain.NONE;
    given = PulseTrain.NONE;
    exchange.send(CommandExchange.STOP);
  }

  /** Tries a stop, and fails every later call too. */
  private IOException fail(IOException failed) {
    failure = failed;
    try {
      stop();
    } catch (IOException unreachable) {
      failed.addSuppressed(unreachable);
    }
    return failed;
  }

  @Override
  public Map<String, Object> details() {
    PulseTrain train = given;
    Map<String, Object> pulses = new LinkedHashMap<>();
    for (Pulse pulse : train.pulses()) {
      String electrodes = sleeve.shown(pulse.channel());
      pulses.put(
          "ch" + pulse.channel(),
          Messages.number(pulse.amplitudeMa())
              + " mA, "
              + Messages.number(pulse.widthUs())
              + " us"
              + (electrodes.isEmpty() ? "" : ", electrodes " + electrodes));
    }
    return Map.of(
        "pulses", pulses, "frequencyHz", train.isEmpty() ? 0.0 : 1000 / train.intervalMs());
  }

  @Override
  public void close() throws IOException {
    given = PulseTrain.NONE;
    try {
      exchange.stopAndWait();
    } catch (IOException failed) {
      if (failure == null) {
        throw failed;
      }
    } finally {
      exchange.close();
    }
  }
}

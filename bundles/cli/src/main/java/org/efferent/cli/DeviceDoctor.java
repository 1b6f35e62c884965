package org.efferent.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Drive;
import org.efferent.api.device.SampleClock;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Wiring;
import org.efferent.serial.latency.ClumpMeter;
import org.efferent.serial.latency.LatencyAdvice;
import org.efferent.support.Messages;

/** Opens one device at a time, measures it and closes it. An actuator is given no command. */
final class DeviceDoctor {
  private static final String OPENS = "opens";
  private static final String STREAM = "stream";
  private static final int BLOCK_FRAMES = 256;
  private static final long IDLE_NANOS = 1_000_000;

  /** How long a source may take over its first sample, beyond the time that it is listened to. */
  private static final long FIRST_SAMPLE_NANOS = 5_000_000_000L;

  private static final double STOPPED_MS = 1000;
  private static final double MOST_LOST = 0.01;

  /** How far an arrival's time may be off, which bounds what a few seconds can say of a rate. */
  private static final double TIMING_ERROR_SECONDS = 0.02;

  private final Wiring wiring;
  private final Clock clock;
  private final double seconds;
  private final Runnable interruption;

  /** The interruption is run often, and throws to end the work. */
  DeviceDoctor(Wiring wiring, Clock clock, double seconds, Runnable interruption) {
    this.wiring = wiring;
    this.clock = clock;
    this.seconds = seconds;
    this.interruption = interruption;
  }

  List<DeviceCheck> actuator(Part part) {
    List<DeviceCheck> checks = new ArrayList<>();
    try (Drive drive = part.drive(clock)) {
      checks.add(new DeviceCheck(part.id(), OPENS, "yes, and was given no command", ""));
      addNote(part, drive.details(), checks);
    } catch (IOException | RuntimeException | LinkageError failed) {
      checks.add(DeviceCheck.failed(part.id(), OPENS, Messages.cause(failed)));
    }
    return checks;
  }

  List<DeviceCheck> source(Part part) {
    Signal signal;
    Acquisition acquisition;
    try {
      signal = part.signal();
      acquisition = part.acquire(clock);
    } catch (IOException | RuntimeException | LinkageError failed) {
      return List.of(DeviceCheck.failed(part.id(), OPENS, Messages.cause(failed)));
    }
    List<DeviceCheck> checks = new ArrayList<>();
    checks.add(new DeviceCheck(part.id(), OPENS, "yes, " + signal, ""));
    ArrivalLog log = new ArrivalLog();
    ElectrodeSurvey electrodes = new ElectrodeSurvey(signal, wiring.flat_ms());
    SampleClock allowed = SampleClock.UNSTATED;
    try (acquisition) {
      boolean ended = listen(acquisition, new Block(signal, BLOCK_FRAMES), log, electrodes);
      allowed = acquisition.sampleClock();
      if (!log.isEnough()
          || (!ended && log.silentMs(clock.nanos()) > STOPPED_MS + 2000 / signal.rateHz())) {
        checks.add(
            new DeviceCheck(
                part.id(),
                STREAM,
                "%d samples came, and then none".formatted(log.received()),
                "check that the device is on and sending, and its port or address"));
      }
      addNote(part, acquisition.details(), checks);
    } catch (IOException failed) {
      checks.add(DeviceCheck.failed(part.id(), STREAM, Messages.cause(failed)));
    }
    if (log.isEnough()) {
      checks.add(rate(part, signal, log, allowed));
      checks.add(clumping(part, signal, log));
      checks.add(loss(part, signal, log));
      checks.addAll(electrodes.checks(part.id()));
    }
    return checks;
  }

  /** Gives whether the source came to its natural end. */
  private boolean listen(
      Acquisition acquisition, Block block, ArrivalLog log, ElectrodeSurvey electrodes)
      throws IOException {
    long lengthNanos = Math.round(seconds * 1e9);
    long end = clock.nanos() + FIRST_SAMPLE_NANOS + lengthNanos;
    boolean more = true;
    while (more && clock.nanos() - end < 0) {
      interruption.run();
      block.clear();
      more = acquisition.read(block);
      if (block.size() == 0) {
        clock.sleep(IDLE_NANOS);
        continue;
      }
      if (log.received() == 0) {
        end = clock.nanos() + lengthNanos;
      }
      log.add(block, acquisition.arrivalNanos(clock.nanos()));
      electrodes.add(block);
    }
    return !more;
  }

  private DeviceCheck rate(Part part, Signal signal, ArrivalLog log, SampleClock allowed) {
    double rateHz = log.rateHz();
    double off = rateHz / signal.rateHz() - 1;
    double doubt = TIMING_ERROR_SECONDS * signal.rateHz() / (double) (log.received() + log.lost());
    return new DeviceCheck(
        part.id(),
        "rate",
        String.format(
            Locale.ROOT, "%.1f Hz, stated %s Hz", rateHz, Messages.number(signal.rateHz())),
        Math.abs(off) <= allowed.slow() + doubt
            ? ""
            : part.settings().containsKey("rate.hz")
                ? "set %s.rate.hz to the true rate, or correct the sender's".formatted(part.id())
                : "check that the device's mode and rate are those of the profile");
  }

  private DeviceCheck clumping(Part part, Signal signal, ArrivalLog log) {
    double periodMs = 1000 / signal.rateHz();
    String fix = "";
    if (log.clumpMs() > ClumpMeter.HARMLESS_MS + periodMs) {
      boolean serial = part.settings().get("port") instanceof String;
      fix =
          serial
              ? "if it has an FTDI adapter, " + LatencyAdvice.here()
              : "have the sender send smaller chunks, and prefer a cable to Wi-Fi";
    } else if (log.longestWaitMs() > wiring.watchdog_ms() + periodMs) {
      fix =
          "a wait beyond watchdog.ms makes the pipeline safe; close other programs, and check the link";
    }
    String found =
        "arrivals %d ms apart, at most %d ms"
            .formatted(Math.round(log.clumpMs()), Math.round(log.longestWaitMs()));
    return new DeviceCheck(part.id(), "clumping", found, fix);
  }

  private static DeviceCheck loss(Part part, Signal signal, ArrivalLog log) {
    long sent = log.received() + log.lost();
    String fix = "";
    if (log.lost() > MOST_LOST * sent) {
      fix =
          log.clumpMs() > ClumpMeter.HARMLESS_MS + 1000 / signal.rateHz()
              ? "mend the clumping first, since late samples are dropped"
              : "charge the device, move it nearer to its receiver, or check its cable";
    }
    return new DeviceCheck(part.id(), "loss", log.lost() + " of " + sent + " samples", fix);
  }

  private static void addNote(Part part, Map<String, Object> details, List<DeviceCheck> checks) {
    if (details.get("note") instanceof String note && note.contains("; ")) {
      checks.add(DeviceCheck.failed(part.id(), "driver", note));
    }
  }
}

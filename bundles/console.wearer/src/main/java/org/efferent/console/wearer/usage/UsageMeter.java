package org.efferent.console.wearer.usage;

import java.util.concurrent.atomic.AtomicInteger;
import org.efferent.engine.Event;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.lab.sitting.Provenance;

/** Measures the use that is made of the running pipeline, between one reading and the next. */
final class UsageMeter {
  /** A longer gap between readings is a computer that slept. */
  private static final double LONGEST_SECONDS = 5;

  private final GraspCounter grasps = new GraspCounter();
  private final AtomicInteger faults = new AtomicInteger();
  private final AtomicInteger calibrations = new AtomicInteger();
  private long samples;

  /** What must hear the engine's commands. */
  Observer observer() {
    return grasps;
  }

  /** Counts calibrations that go live, and faults other than a set-up that is not finished. */
  void hear(Event event) {
    if (event.event().equals("fault")
        && !event.fields().getOrDefault("fault", "").matches("no-model|actuator-not-set")) {
      faults.incrementAndGet();
    } else if (event.event().equals("change")
        && FrontEnd.CALIBRATION.words().equals(event.fields().get("by"))) {
      calibrations.incrementAndGet();
    }
  }

  /** The use since the last reading. A replay is nobody's use. */
  DayUsage read(double seconds, Status status, Provenance provenance) {
    boolean worn =
        status.counts().samples() > samples
            && !status.health().fault().matches("electrode-.*|source-silent");
    samples = status.counts().samples();
    // One calibration may change several settings.
    int recalibrations = Math.min(1, calibrations.getAndSet(0));
    double wornSeconds = worn ? Math.min(seconds, LONGEST_SECONDS) : 0;
    DayUsage usage =
        new DayUsage(
            wornSeconds,
            status.state() == State.ARMED ? wornSeconds : 0,
            grasps.take(),
            faults.getAndSet(0),
            recalibrations);
    return provenance.replay().isEmpty() ? usage : DayUsage.NONE;
  }
}

package org.efferent.simulation.arm;

import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.simulation.CueReaction;
import org.efferent.simulation.SimulatedParticipant;

/** The arm in real time. */
final class LiveArm implements Acquisition {
  private final ArmModel arm;
  private final CueReaction reaction;
  private final Clock clock;
  private final double rateHz;
  private final long startNanos;
  private long made;

  LiveArm(ArmSource.Config settings, SimulatedParticipant participant, Clock clock) {
    this.clock = clock;
    arm = new ArmModel(settings, ArmModel.LIVE);
    rateHz = settings.rate_hz();
    reaction = new CueReaction(participant, rateHz, cue -> arm.follow(cue.label()));
    startNanos = clock.nanos();
  }

  @Override
  public boolean read(Block samples) {
    if (nanosToNext() > 0) {
      clock.sleep(nanosToNext());
    }
    while (!samples.isFull() && nanosToNext() <= 0) {
      arm.awaitCues(reaction.isHeldAt(made));
      arm.next(samples.add(made++));
    }
    return true;
  }

  private long nanosToNext() {
    return startNanos + Math.round((made + 1) * 1e9 / rateHz) - clock.nanos();
  }

  @Override
  public Map<String, Object> details() {
    return Map.of("intent", arm.intent());
  }

  @Override
  public void close() {}
}

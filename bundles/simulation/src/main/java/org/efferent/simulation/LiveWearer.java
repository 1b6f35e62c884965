package org.efferent.simulation;

import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;

/** The wearer following cues or else a routine in real time, read in packets as a device is. */
final class LiveWearer implements Acquisition {
  private static final double PACKET_SECONDS = 0.002;

  private final WearerModel wearer;
  private final GestureSchedule schedule;
  private final SimulatedParticipant participant;
  private final CueReaction reaction;
  private final Clock clock;
  private final double periodNanos;
  private final long packet;
  private final long startNanos;
  private long made;

  LiveWearer(SimulatedSource.Config settings, SimulatedParticipant participant, Clock clock) {
    this.participant = participant;
    this.clock = clock;
    wearer = new WearerModel(settings, WearerModel.LIVE);
    schedule = GestureSchedule.inOrder(settings);
    LimbIntents intents = new LimbIntents(settings);
    reaction =
        new CueReaction(participant, settings.rate_hz(), cue -> wearer.intend(intents.of(cue)));
    participant.seat(wearer);
    periodNanos = 1e9 / settings.rate_hz();
    packet = Math.max(1, Math.round(PACKET_SECONDS * settings.rate_hz()));
    startNanos = clock.nanos();
  }

  @Override
  public boolean read(Block samples) {
    long wait = startNanos + (long) Math.ceil((made + packet) * periodNanos) - clock.nanos();
    if (wait > 0) {
      clock.sleep(wait);
    }
    long elapsed = clock.nanos() - startNanos;
    while (!samples.isFull() && (made + 1) * periodNanos <= elapsed) {
      if (!reaction.isHeldAt(made)) {
        wearer.intend(schedule.at(made));
      }
      wearer.next(samples.add(made++));
    }
    return true;
  }

  @Override
  public Map<String, Object> details() {
    return Map.of("intent", wearer.intent().name());
  }

  @Override
  public void close() {
    participant.leave(wearer);
  }
}

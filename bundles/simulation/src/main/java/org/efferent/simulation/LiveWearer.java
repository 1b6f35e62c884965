package org.efferent.simulation;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.lab.Disturbances;

/** The wearer following cues or else a routine in real time, read in packets as a device is. */
final class LiveWearer implements Acquisition {
  private static final double PACKET_SECONDS = 0.002;
  private static final MuscleIntent REST = MuscleIntent.of(Gesture.rest);
  private static final List<MuscleIntent> UNTRAINED =
      IntStream.rangeClosed(1, 4).mapToObj(n -> MuscleIntent.madeUp("untrained " + n)).toList();

  private final WearerModel wearer;
  private final GestureSchedule schedule;
  private final DisturbedBand band;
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
    band = new DisturbedBand(settings);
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
    Disturbances disturbances = participant.disturbances();
    while (!samples.isFull() && (made + 1) * periodNanos <= elapsed) {
      if (!reaction.isHeldAt(made)) {
        wearer.intend(routine(disturbances.untrained()));
      }
      float[] sample = samples.add(made++);
      wearer.next(sample);
      band.disturb(disturbances, sample);
    }
    return true;
  }

  private MuscleIntent routine(boolean untrained) {
    MuscleIntent usual = schedule.at(made);
    return untrained && !usual.name().equals(REST.name())
        ? UNTRAINED.get((int) (schedule.turnAt(made) % UNTRAINED.size()))
        : usual;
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

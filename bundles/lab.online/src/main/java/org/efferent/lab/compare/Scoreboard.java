package org.efferent.lab.compare;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Observer;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.ShadowAgreement;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.compare.Comparison.Outputs;
import org.efferent.lab.compare.Comparison.Score;
import org.jspecify.annotations.Nullable;

/**
 * Scores every decoder at the same moments: those at which the live one decides. Shadows are heard
 * late, so a moment waits for them all, and each is judged by the last output that it had by then.
 */
final class Scoreboard implements Observer {
  /** For a person to react to a cue, and for the window to fill with the new gesture. */
  private static final double REACTION_SECONDS = 0.7;

  /** A shadow that is later than this is judged by an older output, as it would be in use. */
  private static final double PATIENCE_SECONDS = 5;

  private static final int MAX_KEPT = 8192;

  private final NavigableMap<Long, Cue> cues = new TreeMap<>();
  private final Deque<Long> moments = new ArrayDeque<>();
  private final Map<String, Lane> lanes = new HashMap<>();
  private Profile profile = Profile.EMPTY;
  private List<String> shadows = List.of();
  private String live = "";
  private double rateHz = 1;
  private double sharedSeconds;

  /** One decoder's outputs, whether it is live or a shadow. */
  private static final class Lane {
    final Deque<DecoderOutput> ahead = new ArrayDeque<>();

    /** With each other decoder over the shared stretch, since any of them may be promoted. */
    final Map<String, ShadowAgreement> agreements = new HashMap<>();

    DecoderScore tally = new DecoderScore();
    DecoderScore shared = new DecoderScore();
    double seconds;
    DecoderOutput held;
    DecoderOutput newest;

    Lane(DecoderOutput first) {
      held = first;
      newest = first;
    }

    void add(DecoderOutput output) {
      if (output.index() > newest.index()) {
        newest = output;
        ahead.add(output);
        if (ahead.size() > MAX_KEPT) {
          held = ahead.remove();
        }
      }
    }

    void advanceTo(long index) {
      while (!ahead.isEmpty() && ahead.element().index() <= index) {
        held = ahead.remove();
      }
    }
  }

  @Override
  public synchronized void source(Signal signal) {
    rateHz = signal.rateHz();
    cues.clear();
    lanes.clear();
    reset();
  }

  @Override
  public synchronized void configuration(long index, Profile next) {
    if (!ShadowEdits.sameStages(profile, next)) {
      lanes.clear();
      reset();
    }
    profile = next;
    live = Branches.inUse(next);
    shadows = ShadowEdits.shadows(next);
    lanes.keySet().removeIf(id -> !id.equals(live) && !shadows.contains(id));
  }

  @Override
  public synchronized void cue(long index, Cue cue) {
    if (cues.isEmpty() || !cue.equals(cues.get(cues.lastKey()))) {
      cues.put(index, cue);
    }
    if (cues.size() > MAX_KEPT) {
      cues.pollFirstEntry();
    }
  }

  @Override
  public synchronized void decision(Signal signal, long index, float[] frame) {
    hear(live, new DecoderOutput(signal, index, frame.clone()));
    moments.add(index);
    while (!moments.isEmpty() && isDue(moments.element(), index)) {
      score(moments.remove(), 1 / signal.rateHz());
    }
  }

  @Override
  public synchronized void shadow(String id, Signal signal, long index, float[] frame) {
    if (shadows.contains(id)) {
      hear(id, new DecoderOutput(signal, index, frame.clone()));
    }
  }

  /** A newcomer starts a new shared stretch. Everyone keeps their own score as well. */
  private void hear(String id, DecoderOutput output) {
    Lane lane = lanes.get(id);
    if (lane == null) {
      lanes.put(id, new Lane(output));
      restartShared();
    } else {
      lane.add(output);
    }
  }

  private boolean isDue(long moment, long now) {
    return now - moment > PATIENCE_SECONDS * rateHz
        || moments.size() > MAX_KEPT
        || lanes.values().stream().allMatch(lane -> lane.newest.index() >= moment);
  }

  private void score(long moment, double periodSeconds) {
    lanes.values().forEach(lane -> lane.advanceTo(moment));
    Cue cue = settledCue(moment);
    if (cue == null) {
      return;
    }
    // A newcomer has no output for the moments that were still waiting when it joined.
    List<Lane> present = lanes.values().stream().filter(l -> l.held.index() <= moment).toList();
    boolean any = false;
    for (Lane lane : present) {
      any |= lane.tally.add(lane.held, cue);
    }
    if (any) {
      present.forEach(lane -> lane.seconds += periodSeconds);
    }
    if (any && present.size() == lanes.size()) {
      sharedSeconds += periodSeconds;
      present.forEach(lane -> scoreShared(lane, cue));
    }
  }

  private void scoreShared(Lane lane, Cue cue) {
    lane.shared.add(lane.held, cue);
    lanes.forEach(
        (id, other) ->
            lane.agreements
                .computeIfAbsent(id, first -> new ShadowAgreement())
                .add(
                    other.held.signal(),
                    other.held.frame(),
                    lane.held.signal(),
                    lane.held.frame()));
  }

  private @Nullable Cue settledCue(long moment) {
    Map.Entry<Long, Cue> given = cues.floorEntry(moment);
    return given == null || moment - given.getKey() < REACTION_SECONDS * rateHz
        ? null
        : given.getValue();
  }

  synchronized void reset() {
    moments.clear();
    for (Lane lane : lanes.values()) {
      lane.tally = new DecoderScore();
      lane.seconds = 0;
    }
    restartShared();
  }

  private void restartShared() {
    for (Lane lane : lanes.values()) {
      lane.shared = new DecoderScore();
      lane.agreements.clear();
    }
    sharedSeconds = 0;
  }

  synchronized Profile profile() {
    return profile;
  }

  synchronized double seconds() {
    return lanes.values().stream().mapToDouble(lane -> lane.seconds).max().orElse(0);
  }

  synchronized double secondsOf(String id) {
    return lane(id).map(lane -> lane.seconds).orElse(0.0);
  }

  synchronized double sharedSeconds() {
    return sharedSeconds;
  }

  synchronized Score sharedScoreOf(String id) {
    return lane(id).map(lane -> lane.shared).orElseGet(DecoderScore::new).score();
  }

  /** With the live decoder, at the moments of the shared stretch. */
  synchronized double agreementOf(String id) {
    return lane(id).map(lane -> lane.agreements.get(live)).map(ShadowAgreement::share).orElse(0.0);
  }

  synchronized Score scoreOf(String id) {
    return lane(id).map(lane -> lane.tally).orElseGet(DecoderScore::new).score();
  }

  synchronized Outputs outputsOf(String id) {
    return lane(id).map(lane -> lane.newest.describe()).orElse(Outputs.NONE);
  }

  /** What the live decoder gives, once it has given anything. */
  synchronized Optional<Signal> decisions() {
    return lane(live).map(lane -> lane.newest.signal());
  }

  private Optional<Lane> lane(String id) {
    return Optional.ofNullable(lanes.get(id));
  }
}

package org.efferent.engine.electrodes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The one judge of electrodes, for the watchdog, the page and offline decoding. One thread gives it
 * samples, with no allocation; any thread may read its verdicts.
 */
public final class ElectrodeDetector {
  private final PickedElectrodes electrodes;
  private final double flatMs;
  private final int[][] channels;
  private final StuckValues stuck;
  private final @Nullable LooseContacts contacts;
  private final float[] picked;
  private final ElectrodeFailure[] failures;

  /**
   * A detector that has seen nothing.
   *
   * @param inUse which of the source's channels count
   * @param flatMs how long one may keep a value; zero for ever
   * @param looseMs how long one may be loose; zero for ever
   */
  public ElectrodeDetector(
      PickedElectrodes electrodes,
      IntPredicate inUse,
      ElectrodeBaseline baseline,
      double flatMs,
      double looseMs) {
    this.electrodes = electrodes;
    this.flatMs = flatMs;
    int count = electrodes.picked().channels().size();
    channels = new int[count][];
    Arrays.setAll(channels, e -> Arrays.stream(electrodes.channelsOf(e)).filter(inUse).toArray());
    stuck = new StuckValues(electrodes.source(), flatMs, baseline.restCeiling());
    contacts =
        looseMs > 0 && baseline.electrodes().size() == count
            ? new LooseContacts(baseline, electrodes.source().rateHz(), looseMs)
            : null;
    picked = new float[count];
    failures = new ElectrodeFailure[count];
    Arrays.fill(failures, ElectrodeFailure.NONE);
  }

  /** Takes a finite sample of the source, and tells whether any verdict has changed. */
  public boolean add(float[] sample) {
    boolean judged = stuck.add(sample);
    if (contacts != null) {
      electrodes.pick(sample, picked);
      judged |= contacts.add(picked);
    }
    return judged && renew();
  }

  private boolean renew() {
    boolean changed = false;
    for (int e = 0; e < failures.length; e++) {
      ElectrodeFailure now = judge(e);
      changed |= now != failures[e];
      failures[e] = now;
    }
    return changed;
  }

  private ElectrodeFailure judge(int electrode) {
    int channel = stuckChannel(electrode);
    if (channel >= 0) {
      return stuck.failure(channel);
    }
    if (contacts == null || channels[electrode].length == 0) {
      return ElectrodeFailure.NONE;
    }
    ElectrodeFailure found = contacts.failure(electrode);
    boolean mayBeFlat = flatMs > 0 && flatMs <= 500;
    return found == ElectrodeFailure.FLAT && !mayBeFlat ? ElectrodeFailure.NONE : found;
  }

  private int stuckChannel(int electrode) {
    for (int channel : channels[electrode]) {
      if (stuck.failure(channel) != ElectrodeFailure.NONE) {
        return channel;
      }
    }
    return -1;
  }

  /** The picked electrodes' names. */
  public List<String> names() {
    return electrodes.picked().names();
  }

  /** What is wrong with a picked electrode. */
  public ElectrodeFailure failure(int electrode) {
    return failures[electrode];
  }

  /** What is wrong with a picked electrode, and what to do. */
  public String explain(int electrode, ElectrodeFailure failure) {
    int channel = stuckChannel(electrode);
    String name =
        "channel "
            + (channel < 0 ? names().get(electrode) : electrodes.source().names().get(channel));
    return switch (failure) {
      case RAILED -> name + " is railed; check its electrode and the ground, or lower the gain";
      case FLAT ->
          name
              + " has been flat for "
              + Messages.number(flatMs)
              + " ms; check its electrode, or for an envelope set pipeline.flat.ms=0";
      case LOOSE ->
          name
              + " has hum or noise that it did not have in training; press its electrode on and"
              + " check its lead, or calibrate again";
      case NONE -> name + " works";
    };
  }

  /** Each of the source's channels that has failed, in use or not, with its failure's word. */
  public Map<String, String> failedChannels() {
    List<String> names = electrodes.source().names();
    Map<String, String> failed = new LinkedHashMap<>();
    for (int c = 0; c < names.size(); c++) {
      ElectrodeFailure failure = stuck.failure(c);
      if (failure != ElectrodeFailure.NONE) {
        failed.put(names.get(c), failure.word());
      }
    }
    for (int e = 0; e < failures.length; e++) {
      ElectrodeFailure failure = failures[e];
      if (failure != ElectrodeFailure.NONE && stuckChannel(e) < 0) {
        Arrays.stream(channels[e]).forEach(c -> failed.putIfAbsent(names.get(c), failure.word()));
      }
    }
    return failed;
  }

  /** Whether another's electrodes are these. */
  public boolean picksLike(ElectrodeDetector other) {
    return Arrays.deepEquals(channels, other.channels);
  }

  /** Goes on from a detector on the same source, so that a swap hides no failure. */
  public void follow(ElectrodeDetector earlier) {
    stuck.follow(earlier.stuck);
    if (contacts != null && earlier.contacts != null && picksLike(earlier)) {
      contacts.follow(earlier.contacts);
    }
    renew();
  }
}

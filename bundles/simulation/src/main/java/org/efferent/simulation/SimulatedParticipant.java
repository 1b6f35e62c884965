package org.efferent.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.efferent.lab.Disturbances;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** The simulated person of a live run: takes the cue, and shows where the fingers are. */
@Component(service = SimulatedParticipant.class)
public final class SimulatedParticipant {
  private final AtomicReference<@Nullable WearerModel> seated = new AtomicReference<>();
  private volatile Cue cue = Cue.NONE;
  private volatile @Nullable Cue intended;
  private volatile Disturbances disturbances = Disturbances.NONE;

  /**
   * What is asked.
   *
   * @param label a gesture's name, or empty
   * @param targets positions by finger, or empty
   */
  public record Cue(String label, Map<String, Double> targets) {
    static final Cue NONE = new Cue("", Map.of());
  }

  /** Takes the cue that holds until the next. Both parts are empty when nothing is asked. */
  public void cue(String label, Map<String, Double> targets) {
    Cue next = new Cue(label.strip(), Collections.unmodifiableMap(new LinkedHashMap<>(targets)));
    cue = next.equals(Cue.NONE) ? Cue.NONE : next;
  }

  /** Makes efforts of its own choosing, whatever is cued, until {@link #followCues}. */
  public void intend(String label, Map<String, Double> efforts) {
    intended = new Cue(label, Map.copyOf(efforts));
  }

  /** Does as it is cued again. */
  public void followCues() {
    intended = null;
  }

  /** Where a finger of the live wearer is, from 0 (straight) to 1; straight if there is none. */
  public float flexion(int finger) {
    WearerModel wearer = seated.get();
    return wearer == null ? 0 : wearer.flexion(finger);
  }

  /** How many electrodes the live wearer has; 0 if there is none. */
  public int electrodes() {
    WearerModel wearer = seated.get();
    return wearer == null ? 0 : wearer.electrodes();
  }

  /** What has gone wrong. It outlasts a source that is opened again, as a turned band would. */
  public Disturbances disturbances() {
    return disturbances;
  }

  /** Takes the disturbances that hold until the next. */
  public void disturb(Disturbances next) {
    disturbances = next;
  }

  Cue shown() {
    Cue own = intended;
    return own == null ? cue : own;
  }

  void seat(WearerModel wearer) {
    seated.set(wearer);
  }

  void leave(WearerModel wearer) {
    seated.compareAndSet(wearer, null);
  }
}

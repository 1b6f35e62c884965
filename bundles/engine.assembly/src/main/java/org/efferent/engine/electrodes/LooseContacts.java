package org.efferent.engine.electrodes;

import java.util.Arrays;
import org.efferent.engine.electrodes.ElectrodeBaseline.Usual;

/**
 * Finds the electrodes whose hum or noise is unlike anything in training, and those that have gone
 * all but silent. Every ratio here is one of powers.
 */
final class LooseContacts {
  /** The time within which a loose electrode is found when no more patience is asked for. */
  private static final double SOONEST_MS = 500;

  private static final int HUM_STEPS = 3;
  private static final int NOISE_STEPS = 2;
  private static final int RECOVERY_STEPS = 4;

  /** A verdict stands until its hum or noise is down to this, as contractions may mask it. */
  private static final double RECOVERED = 0.3;

  /** Beyond this share, hum was part of the training, and only far more of it is a failure. */
  private static final double USUAL_HUM_SHARE = 0.25;

  private static final double STRONG_HUM_SHARE = 0.7;
  private static final double LEAST_ALONE_RATIO = 8;
  private static final double OTHERS_AT_REST = 4;
  private static final double SILENT_RATIO = 1e-4;

  private final Usual[] usual;
  private final ElectrodeLevels levels;
  private final OtherElectrodes others;
  private final double aloneLimit;
  private final long extraSteps;
  private final Contact[] contacts;

  /** What is known of one electrode. */
  private static final class Contact {
    long humSteps;
    long noiseSteps;
    int recoveredSteps;
    boolean silent;

    // What it was found loose with, or zero.
    double hum;
    double noise;

    boolean isLoose() {
      return hum > 0 || noise > 0;
    }
  }

  LooseContacts(ElectrodeBaseline baseline, double rateHz, double looseMs) {
    usual = baseline.electrodes().toArray(Usual[]::new);
    levels = new ElectrodeLevels(usual.length, rateHz);
    others = new OtherElectrodes(usual.length);
    // Where a muscle has an electrode to itself, the ratio grows with effort, so leave more room.
    double trained = baseline.aloneRatio();
    aloneLimit = Math.max(LEAST_ALONE_RATIO, trained * Math.max(1.5, trained / 8));
    extraSteps = (long) (Math.max(0, looseMs - SOONEST_MS) / ElectrodeLevels.STEP_MS);
    contacts = new Contact[usual.length];
    Arrays.setAll(contacts, e -> new Contact());
  }

  /** Takes a sample of the picked electrodes, and tells whether it has judged them anew. */
  boolean add(float[] sample) {
    if (!levels.add(sample)) {
      return false;
    }
    others.clear();
    for (int e = 0; e < usual.length; e++) {
      if (usual[e].restPower() > 0 && !contacts[e].isLoose()) {
        others.add(levels.power(e) / usual[e].restPower());
      }
    }
    for (int e = 0; e < usual.length; e++) {
      if (usual[e].restPower() > 0) {
        judge(e, contacts[e]);
      }
    }
    return true;
  }

  private void judge(int e, Contact contact) {
    double rest = usual[e].restPower();
    double power = levels.power(e);
    double hum = levels.hum(e);
    // Hum that was most of the training's signal swells and fades by itself, and is no noise.
    double steady = levels.steadyPower(e) - (usual[e].humShare() > STRONG_HUM_SHARE ? hum : 0);
    double beside = others.beside(contact.isLoose() ? 0 : power / rest);
    double expected = rest * Math.max(1, beside);
    boolean noisy =
        beside > 0 && steady > aloneLimit * expected * (beside < OTHERS_AT_REST ? 1 : 2);
    contact.silent = power < SILENT_RATIO * rest * Math.min(1, beside);
    contact.humSteps = hums(usual[e], power, hum, expected) ? contact.humSteps + 1 : 0;
    contact.noiseSteps = noisy ? contact.noiseSteps + 1 : 0;
    decide(
        contact, hum, steady, power > RECOVERED * contact.noise && steady > aloneLimit * rest / 2);
  }

  private void decide(Contact contact, double hum, double steady, boolean stillLoud) {
    boolean stands =
        (contact.hum > 0 && hum > RECOVERED * contact.hum) || (contact.noise > 0 && stillLoud);
    if (contact.humSteps >= HUM_STEPS + extraSteps) {
      contact.hum = contact.hum > 0 ? contact.hum : hum;
      stands = true;
    }
    if (contact.noiseSteps >= NOISE_STEPS + extraSteps) {
      contact.noise = contact.noise > 0 ? contact.noise : steady;
      stands = true;
    }
    contact.recoveredSteps = stands ? 0 : Math.min(RECOVERY_STEPS, contact.recoveredSteps + 1);
    if (contact.recoveredSteps == RECOVERY_STEPS) {
      contact.hum = 0;
      contact.noise = 0;
    }
  }

  /** Hum amid strong noise, or hum that is most of the power. */
  private static boolean hums(Usual usual, double power, double hum, double expected) {
    double most = usual.humPower() * (usual.humShare() > STRONG_HUM_SHARE ? 8 : 1);
    boolean amidNoise = hum > 0.2 * power && hum > 2 * most && power - hum > 16 * usual.restPower();
    double limit = 4 * (usual.humShare() < USUAL_HUM_SHARE ? Math.min(most, expected) : most);
    return amidNoise || (hum > 0.5 * power && hum > Math.max(limit, 2 * usual.restPower()));
  }

  ElectrodeFailure failure(int electrode) {
    if (contacts[electrode].isLoose()) {
      return ElectrodeFailure.LOOSE;
    }
    return contacts[electrode].silent ? ElectrodeFailure.FLAT : ElectrodeFailure.NONE;
  }

  /**
   * Goes on from another's measurements of the same electrodes. Its verdicts carry over only with
   * the baseline that they rest on: a new calibration may have made that hum usual.
   */
  void follow(LooseContacts earlier) {
    levels.follow(earlier.levels);
    for (int e = 0; e < contacts.length; e++) {
      Contact from = earlier.contacts[e];
      Contact to = contacts[e];
      boolean same = usual[e].equals(earlier.usual[e]);
      to.humSteps = from.humSteps;
      to.noiseSteps = from.noiseSteps;
      to.recoveredSteps = from.recoveredSteps;
      to.silent = from.silent;
      to.hum = same ? from.hum : 0;
      to.noise = same ? from.noise : 0;
    }
  }
}

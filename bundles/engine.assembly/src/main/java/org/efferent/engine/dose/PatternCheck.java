package org.efferent.engine.dose;

import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Stimulation;
import org.efferent.api.device.Stimulation.Dose;
import org.efferent.api.device.Stimulation.Pattern;
import org.efferent.api.device.Stimulation.Pulse;
import org.efferent.support.Messages;

/** Checks a stimulator's patterns against the wearer's doses, before anything runs. */
public final class PatternCheck {
  /** For a command's way to the device. */
  private static final double MARGIN_MS = 50;

  private PatternCheck() {}

  /** Refuses any pattern beyond the doses. With settings still missing, nothing can arm anyway. */
  public static void check(Stimulation stimulation) {
    if (!stimulation.missing().isEmpty()) {
      return;
    }
    for (Pattern pattern : stimulation.patterns()) {
      for (Pulse pulse : pattern.pulses()) {
        try {
          check(stimulation, pattern, pulse);
        } catch (RefusedException beyond) {
          throw beyond.in("pattern " + pattern.name() + ", channel " + pulse.channel());
        }
      }
    }
  }

  /** How long a channel counts as on after it was last asked for pulses. */
  public static double runOnMs(Stimulation stimulation) {
    return stimulation.runOnMs() + MARGIN_MS;
  }

  /** The wearer's limits on a channel, if they are set. */
  public static Optional<Dose> doseOf(Stimulation stimulation, int channel) {
    return stimulation.doses().stream().filter(dose -> dose.channel() == channel).findFirst();
  }

  private static void check(Stimulation stimulation, Pattern pattern, Pulse pulse) {
    Dose dose =
        doseOf(stimulation, pulse.channel())
            .orElseThrow(() -> new RefusedException("it has no dose limits; set them"));
    within("amplitude", pulse.amplitudeMa(), dose.amplitudeMa(), "mA", "lower it");
    within("width", pulse.widthUs(), dose.widthUs(), "us", "shorten it");
    within("charge", pulse.chargeUc(), dose.chargeUc(), "uC", "lower the amplitude or the width");
    within("frequency", pattern.frequencyHz(), dose.frequencyHz(), "Hz", "lower it");
    double slope = pulse.amplitudeMa() * 1000 / pattern.rampMs();
    within("rise", slope, dose.rampMaPerS(), "mA/s", "lengthen the ramp");
    double runOnMs = runOnMs(stimulation);
    if (!(dose.onMs() > runOnMs && dose.restMs() >= 0)) {
      throw new RefusedException(
          "its longest on-time must be over the %s ms that the device can run on by itself; raise it",
          Messages.number(runOnMs));
    }
  }

  /** Written so that a value or a limit that is not a number fails. */
  private static void within(String what, double value, double limit, String unit, String fix) {
    if (!(value >= 0 && value <= limit)) {
      throw new RefusedException(
          "its %s of %s %s is beyond the wearer's limit of %s; %s",
          what, Messages.number(value), unit, Messages.number(limit), fix);
    }
  }
}

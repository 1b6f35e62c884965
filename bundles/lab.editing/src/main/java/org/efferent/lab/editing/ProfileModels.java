package org.efferent.lab.editing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Shelves;
import org.efferent.lab.sitting.Provenance;

/** The model files that a profile names: the pipeline's, and those of its branches. */
public final class ProfileModels {
  private ProfileModels() {}

  /** The one that decides, if any does. */
  public static Optional<Path> inUse(Profile profile) {
    return Edits.model(profile);
  }

  /** Whose signal and model a profile has, when it runs for a participant. */
  public static Provenance provenance(Profile profile, Shelves shelves, String participant) {
    boolean runs = !profile.entries().isEmpty();
    Optional<Path> replay = runs ? Edits.replayed(profile) : Optional.empty();
    return Provenance.of(shelves, participant, replay, runs ? inUse(profile) : Optional.empty());
  }

  /** All of them. */
  public static List<Path> all(Profile profile) {
    return Edits.wirers(profile).stream()
        .flatMap(e -> Edits.path(e, Edits.MODEL).stream())
        .toList();
  }

  /** With each at another path. */
  public static Profile moved(Profile profile, UnaryOperator<Path> move) {
    Profile moved = profile;
    for (Entry wirer : Edits.wirers(profile)) {
      Optional<Path> old = Edits.path(wirer, Edits.MODEL);
      if (!old.map(move).equals(old)) {
        moved = moved.merge(wirer.id(), Map.of(Edits.MODEL, move.apply(old.get()).toString()));
      }
    }
    return moved;
  }

  /** Without some of them. If the decoder in use needs one of those, it awaits a calibration. */
  public static Profile without(Profile profile, Predicate<Path> unwanted) {
    Profile rest = profile;
    for (Entry wirer : Edits.wirers(profile)) {
      if (Edits.path(wirer, Edits.MODEL).filter(unwanted).isPresent()) {
        boolean needed =
            wirer.equals(profile.pipeline()) || wirer.id().equals(Branches.inUse(profile));
        rest = needed ? Edits.uncalibrated(rest) : Edits.remove(rest, wirer.id());
      }
    }
    return rest;
  }
}

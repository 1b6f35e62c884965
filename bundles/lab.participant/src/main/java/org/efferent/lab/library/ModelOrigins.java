package org.efferent.lab.library;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.Messages;

/** Reads where a model came from, without loading its tensors. */
final class ModelOrigins {
  static final int MAX_NAMES = 100;
  private static final int MAX_CALIBRATION_MIB = 1;

  private ModelOrigins() {}

  static Library.Origin read(Path model, Optional<Path> calibration) {
    ModelFile.Summary summary = ModelFile.summary(model);
    return new Library.Origin(
        summary.created(),
        stages(summary.profile()),
        summary.stages().stream().limit(MAX_NAMES).toList(),
        summary.recordings().stream().limit(MAX_NAMES).toList(),
        calibration.map(file -> beside(file, "calibration")).orElse(Map.of()),
        summary.outputs().stream().limit(MAX_NAMES).toList());
  }

  private static List<String> stages(Profile profile) {
    return Edits.places(profile).entrySet().stream()
        .filter(place -> List.of("source", "dsp", "decoder").contains(place.getKey()))
        .flatMap(place -> place.getValue().stream())
        .flatMap(id -> profile.find(id).stream())
        .map(Entry::type)
        .toList();
  }

  /** A file that describes another. That is of use without it, so its damage is only a note. */
  static Map<String, Object> beside(Path file, String kind) {
    try {
      return versionOne(JsonFile.read(file, MAX_CALIBRATION_MIB));
    } catch (IOException | RefusedException damaged) {
      return Map.of("problem", "its " + kind + " file cannot be read: " + Messages.cause(damaged));
    }
  }

  private static Map<String, Object> versionOne(Map<String, Object> json) {
    String version = json.getOrDefault("version", "none").toString();
    if (!version.equals("1")) {
      throw new RefusedException(
          "its format's version is %s, and this Efferent reads version 1; update Efferent",
          Messages.quote(version));
    }
    return json;
  }
}

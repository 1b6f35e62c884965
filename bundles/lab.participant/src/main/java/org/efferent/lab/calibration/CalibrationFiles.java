package org.efferent.lab.calibration;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.json.Json;
import org.efferent.lab.Shelves;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.Messages;

/** Finds and reads what calibrations have left in a participant's folder. */
final class CalibrationFiles {
  private static final String REPORT = ".calibration.json";
  private static final String CUED = "." + CuedState.EXTENSION;
  private static final int MAX_LISTED = 200;
  private static final int MAX_MIB = 64;

  private CalibrationFiles() {}

  /** The newest first. It opens no file. */
  static List<PastCalibration> list(Shelves shelves, String participant) {
    File[] files = shelves.folder(participant).toFile().listFiles();
    return Stream.of(files == null ? new File[0] : files)
        .sorted(
            Comparator.comparingLong(File::lastModified).thenComparing(File::getName).reversed())
        .flatMap(file -> describe(file).stream())
        .limit(MAX_LISTED)
        .toList();
  }

  private static Optional<PastCalibration> describe(File file) {
    boolean trained = file.getName().endsWith(REPORT);
    if (!trained && !file.getName().endsWith(CUED)) {
      return Optional.empty();
    }
    String stem =
        file.getName().substring(0, file.getName().length() - (trained ? REPORT : CUED).length());
    String modified = Instant.ofEpochMilli(file.lastModified()).toString();
    return Optional.of(new PastCalibration(Shelves.nameOf(stem), modified, trained))
        .filter(past -> trained == new File(file.getParentFile(), stem + ".model").isFile());
  }

  static Report report(Path model) {
    // The first release wrote none of these.
    Map<String, Object> later =
        Map.of("gestures", List.of(), "untested", List.of(), "added", List.of());
    return read(Report.beside(model), Report.VERSION, later, Report.class);
  }

  /** Those of a calibration's recordings that remain, less the earlier ones of a top-up. */
  static List<Path> recordings(Shelves shelves, Standing trained) {
    Path folder = shelves.folder(trained.participant());
    List<String> all =
        trained.recordings().stream()
            .filter(file -> file.matches("[^/\\\\]+") && Files.isRegularFile(folder.resolve(file)))
            .toList();
    String own = Pattern.quote(Shelves.spell(trained.name())) + "(-\\d+)?\\.xdf";
    List<String> latest = all.stream().filter(file -> file.matches(own)).toList();
    return (latest.isEmpty() ? all : latest).stream().map(folder::resolve).toList();
  }

  static CuedState cuedState(Path file) {
    return read(file, CuedState.VERSION, Map.of(), CuedState.class);
  }

  /** The gestures that a model has been taught, less rest; none if that is not known. */
  static List<String> gesturesOf(Path model, Signal truth) {
    if (truth.kind() == Kind.CLASSES) {
      return truth.names().stream().filter(name -> !name.equals(CalibrationOptions.REST)).toList();
    }
    return Files.isRegularFile(Report.beside(model)) ? report(model).gestures() : List.of();
  }

  private static <T extends Record> T read(
      Path file, int version, Map<String, Object> defaults, Class<T> type) {
    String name = Messages.quote(Shelves.shownName(file));
    if (!Files.isRegularFile(file)) {
      throw new RefusedException("%s does not exist; choose a calibration from the list", name);
    }
    try {
      Map<String, Object> json = new HashMap<>(defaults);
      json.putAll(JsonFile.read(file, MAX_MIB));
      if (json.get("version") instanceof Number stated && stated.doubleValue() > version) {
        throw new RefusedException("it is of a later version; update Efferent");
      }
      return Json.bind(json, type);
    } catch (IOException unreadable) {
      throw new RefusedException(
          "%s cannot be read (%s); check its permissions", name, Messages.cause(unreadable));
    } catch (IllegalArgumentException damaged) {
      throw new RefusedException("%s is damaged; restore it or remove it", name);
    } catch (RefusedException refused) {
      throw refused.in(name);
    }
  }
}

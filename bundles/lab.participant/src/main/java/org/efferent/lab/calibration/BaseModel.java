package org.efferent.lab.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.lab.Shelves;
import org.efferent.lab.stored.JsonFile;
import org.efferent.support.Messages;

/**
 * The model that a top-up starts from.
 *
 * @param truth what it decodes
 * @param recordings those it was calibrated on, which train again beside the new ones since the
 *     classic decoders cannot fine-tune; none if any is missing
 */
record BaseModel(Path file, Signal truth, List<Path> recordings) {
  private static final int MAX_REPORT_MIB = 4;
  private static final int MAX_RECORDINGS = 1000;

  /** Reads a model, or refuses one that does not fit the running stages. */
  static BaseModel of(Protocol protocol, CalibrationOptions options, Shelves shelves) {
    boolean running = protocol.from().equals(Protocol.RUNNING);
    if (running && options.plan().wiring().model().isBlank()) {
      throw new RefusedException("no model is in use, so none can be topped up; calibrate afresh");
    }
    Path file =
        running
            ? Path.of(options.plan().wiring().model())
            : shelves.file(protocol.participant(), protocol.from(), "model");
    String owner = shelves.ownerOf(file);
    boolean theirs = owner.equals(Shelves.shownName(shelves.folder(protocol.participant())));
    if (running && !theirs && !owner.isEmpty()) {
      throw new RefusedException(
          "the model in use belongs to %s; calibrate afresh, or top up one of this participant's",
          Messages.quote(owner));
    }
    Model model = ModelFile.read(file);
    options.plan().openDecoding(options.signal(), model).close();
    Signal truth = options.truthOf(model).orElseThrow();
    Limb limb = options.limb();
    if (truth.kind() != Kind.CLASSES
        && !TruthKind.of(truth, limb).targets(limb).containsAll(truth.names())) {
      throw new RefusedException(
          "%s decodes other targets than the limb's; calibrate afresh", file.getFileName());
    }
    // Another person's recordings must not become part of this one's.

    return new BaseModel(file, truth, theirs ? recordingsOf(file) : List.of());
  }

  /** Those that a model was calibrated on; none if any is missing. */
  static List<Path> recordingsOf(Path model) {
    Path report = Report.beside(model);
    if (!Files.isRegularFile(report)) {
      return List.of();
    }
    try {
      Map<String, Object> json = JsonFile.read(report, MAX_REPORT_MIB);
      if (!(json.get("version") instanceof Number version && version.intValue() == Report.VERSION)
          || !(json.get("recordings") instanceof List<?> names && names.size() <= MAX_RECORDINGS)
          || !names.stream().allMatch(name -> name.toString().matches("[\\w %-]+\\.xdf"))) {
        throw new RefusedException("it is damaged or of a later version; move it away, or update");
      }
      List<Path> files = names.stream().map(n -> model.resolveSibling(n.toString())).toList();
      return files.stream().allMatch(Files::isRegularFile) ? files : List.of();
    } catch (IOException unreadable) {
      throw new RefusedException(
          "%s: cannot read it (%s); move it away", report, Messages.cause(unreadable));
    } catch (RefusedException refused) {
      throw refused.in(report.toString());
    }
  }

  /** Those that it has been taught, less rest; none if that is not known. */
  List<String> gestures() {
    return CalibrationFiles.gesturesOf(file, truth);
  }

  /** Refuses a top-up in which a class or finger would be forgotten. */
  void requireCovered(Set<String> taught) {
    List<String> lost =
        truth.names().stream()
            .filter(n -> !taught.contains(n) && !n.equals(CalibrationOptions.REST))
            .toList();
    if (recordings.isEmpty() && !lost.isEmpty()) {
      throw new RefusedException(
          "%s has no recordings of this participant beside it, so it would forget %s; cue those too",
          file.getFileName(), String.join(", ", lost));
    }
  }
}

package org.efferent.lab.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.lab.Evaluation;

/**
 * Where a calibrated model came from, and how well it did. Written as JSON, this is {@code
 * NAME.calibration.json}, so its names are for ever.
 *
 * @param version of the format
 * @param created when, in ISO 8601
 * @param kind {@code classes}, {@code activations} or {@code trajectory}
 * @param decoder the id of the one that was scored
 * @param recordings the files beside it that it was trained on, in order
 * @param from the path of the model that was topped up; empty if none was
 * @param measure the one to judge it by: {@code accuracy} or {@code vaf}
 * @param heldOut the measures on repetitions left out of training; empty if there were none
 * @param before in a top-up, the earlier model's on the same repetitions
 * @param outputs the held-out measures of each class or finger
 * @param confusion one matrix for classes, or one for each finger
 * @param notes what a reader should know before trusting the figures
 * @param log what the stages reported while the saved model trained
 * @param gestures all that the model has been taught, less rest
 * @param untested those of them that the figures leave out
 * @param added those that the earlier model had not been taught, and so cannot get right
 */
public record Report(
    int version,
    String created,
    String kind,
    String decoder,
    List<String> recordings,
    String from,
    String measure,
    Map<String, Double> heldOut,
    Map<String, Double> before,
    Map<String, Map<String, Double>> outputs,
    List<Evaluation.Confusion> confusion,
    List<String> notes,
    List<String> log,
    List<String> gestures,
    List<String> untested,
    List<String> added) {

  /** The version of the format that is written. */
  public static final int VERSION = 1;

  /** Nothing has been trained. */
  public static final Report NONE =
      new Report(
          VERSION, "", "", "", List.of(), "", "", Map.of(), Map.of(), Map.of(), List.of(),
          List.of(), List.of(), List.of(), List.of(), List.of());

  /** A report that does not list its gestures. */
  public Report(
      int version,
      String created,
      String kind,
      String decoder,
      List<String> recordings,
      String from,
      String measure,
      Map<String, Double> heldOut,
      Map<String, Double> before,
      Map<String, Map<String, Double>> outputs,
      List<Evaluation.Confusion> confusion,
      List<String> notes,
      List<String> log) {
    this(
        version,
        created,
        kind,
        decoder,
        recordings,
        from,
        measure,
        heldOut,
        before,
        outputs,
        confusion,
        notes,
        log,
        List.of(),
        List.of(),
        List.of());
  }

  /** The file that belongs beside a model. */
  static Path beside(Path model) {
    String stem = String.valueOf(model.getFileName()).replaceFirst("\\.model$", "");
    return model.resolveSibling(stem + ".calibration.json");
  }
}

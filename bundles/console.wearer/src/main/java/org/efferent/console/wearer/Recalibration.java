package org.efferent.console.wearer;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.efferent.api.RefusedException;
import org.efferent.lab.calibration.Calibrations;
import org.efferent.lab.calibration.Protocol;
import org.efferent.lab.calibration.Report;
import org.efferent.lab.calibration.Standing;
import org.efferent.lab.sitting.Sitting;

/** A wearer's calibration: a top-up with no choices, whose model is used only if it does well. */
final class Recalibration {
  /** The least held-out accuracy, or share of variance, with which a wearer may use a model. */
  private static final double LEAST_SCORE = 0.7;

  private static final String PREFIX = "wearer-";
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmmss");

  private final Calibrations calibrations;
  private final Sitting sitting;

  /**
   * What the page shows of it.
   *
   * @param phase a calibration's, or {@code busy} while the clinic runs one of its own
   * @param faulty the gestures that must be made again
   * @param share how much of the training is done
   * @param verdict once trained, {@code good}, {@code worse} or {@code poor}
   */
  record Shown(
      String phase,
      String problem,
      Standing.Prompt prompt,
      long secondsLeft,
      List<String> faulty,
      double share,
      String verdict) {}

  Recalibration(Calibrations calibrations, Sitting sitting) {
    this.calibrations = calibrations;
    this.sitting = sitting;
  }

  Shown shown() {
    Standing now = calibrations.standing();
    if (!now.name().startsWith(PREFIX)) {
      boolean over =
          Set.of(Standing.Phase.idle, Standing.Phase.trained, Standing.Phase.live)
              .contains(now.phase());
      return new Shown(
          over ? "idle" : "busy",
          "",
          new Standing.Prompt("", Map.of(), "", 0, 0),
          0,
          List.of(),
          0,
          "");
    }
    Standing.Work work = now.work();
    return new Shown(
        now.phase().name(),
        now.problem(),
        now.prompt(),
        now.secondsLeft(),
        faulty(now),
        work.steps() == 0 ? 0 : (work.step() - 1 + work.share()) / work.steps(),
        now.phase() == Standing.Phase.trained ? verdict(now.result()) : "");
  }

  boolean isCueing() {
    return calibrations.standing().phase() == Standing.Phase.cueing;
  }

  void start() {
    String name = PREFIX + TIME.format(LocalDateTime.now(ZoneId.systemDefault()));
    sitting.beginWork(
        "",
        participant -> {
          boolean topUp = calibrations.offer(participant).running();
          calibrations.start(
              new Protocol(
                  participant,
                  name,
                  "",
                  List.of(),
                  topUp ? Protocol.TOP_UP_REPETITIONS : Protocol.REPETITIONS,
                  Protocol.Timing.USUAL,
                  topUp ? Protocol.RUNNING : "",
                  Protocol.GloveChoice.NONE));
        });
  }

  /** Takes the next step: resumes the cues, cues the faulty repetitions again, or trains. */
  void proceed() {
    Standing now = own();
    if (now.phase() == Standing.Phase.paused) {
      calibrations.resume();
    } else if (now.phase() == Standing.Phase.review && faulty(now).isEmpty()) {
      calibrations.train();
    } else if (now.phase() == Standing.Phase.review) {
      calibrations.redoFaulty();
    }
  }

  void cancel() {
    own();
    calibrations.cancel();
  }

  /** Puts the new model to use, after telling its name to whoever must be able to undo that. */
  void use(Consumer<String> before) {
    Standing now = own();
    if (now.phase() != Standing.Phase.trained || !verdict(now.result()).equals("good")) {
      throw new RefusedException("there is no good new calibration to use; recalibrate again");
    }
    before.accept(now.name());
    calibrations.goLive();
    calibrations.cancel();
  }

  /** Both models are scored on the same held-out repetitions, and compared in whole per cent. */
  static String verdict(Report report) {
    double score = report.heldOut().getOrDefault(report.measure(), Double.NaN);
    if (!(score >= LEAST_SCORE)) {
      return "poor";
    }
    double before = report.before().getOrDefault(report.measure(), 0.0);
    return Math.round(100 * score) < Math.round(100 * before) ? "worse" : "good";
  }

  private Standing own() {
    Standing now = calibrations.standing();
    if (!now.name().startsWith(PREFIX)) {
      throw new RefusedException("no recalibration of yours is under way; press Recalibrate");
    }
    return now;
  }

  private static List<String> faulty(Standing now) {
    return now.cells().stream()
        .filter(cell -> cell.verdict() == Standing.Verdict.faulty)
        .map(Standing.Cell::gesture)
        .distinct()
        .toList();
  }
}

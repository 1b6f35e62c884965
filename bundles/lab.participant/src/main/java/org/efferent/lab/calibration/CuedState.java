package org.efferent.lab.calibration;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.lab.Shelves;
import org.efferent.support.Messages;

/**
 * All that a restart would lose of a calibration that has not been trained. Written as JSON, this
 * is {@code NAME.cued.json}, so its names are for ever.
 *
 * @param kind as in a {@link Protocol}
 * @param from the name of the participant's model to top up, or else the path of another's
 * @param channels the source's
 */
record CuedState(
    int version,
    String kind,
    List<String> gestures,
    int repetitions,
    Protocol.Timing timing,
    String from,
    Protocol.GloveChoice glove,
    double rateHz,
    List<String> channels,
    List<Stretch> stretches) {
  static final int VERSION = 1;
  static final String EXTENSION = "cued.json";

  /**
   * One recording.
   *
   * @param file its name, in the same folder
   * @param origin the source's index of its first sample
   * @param repetitions those that have not been made again since
   */
  record Stretch(String file, long origin, List<Made> repetitions) {}

  /** A repetition, and whether it trains in spite of a fault. */
  record Made(
      String gesture,
      int repetition,
      long start,
      long end,
      List<Truth> truth,
      String fault,
      boolean kept) {

    static Made of(RepetitionAttempt attempt, boolean kept) {
      return new Made(
          attempt.slot().gesture(),
          attempt.slot().repetition(),
          attempt.start(),
          attempt.end(),
          attempt.spans().stream().map(Truth::of).toList(),
          attempt.fault(),
          kept);
    }

    RepetitionAttempt attempt() {
      return new RepetitionAttempt(
          new CalibrationPlan.Slot(gesture, repetition),
          start,
          end,
          truth.stream().map(Truth::span).toList(),
          fault);
    }
  }

  /** A {@link RepetitionAttempt.Span}. */
  record Truth(long start, long end, String label, List<Float> targets) {
    static Truth of(RepetitionAttempt.Span span) {
      List<Float> targets =
          IntStream.range(0, span.targets().length).mapToObj(t -> span.targets()[t]).toList();
      return new Truth(span.start(), span.end(), span.label(), targets);
    }

    RepetitionAttempt.Span span() {
      float[] values = new float[targets.size()];
      IntStream.range(0, values.length).forEach(t -> values[t] = targets.get(t));
      return new RepetitionAttempt.Span(start, end, label, values);
    }
  }

  static CuedState of(CalibrationPlan calibration, List<Stretch> stretches) {
    Protocol protocol = calibration.protocol();
    Signal signal = calibration.options().signal();
    boolean named = !protocol.from().equals(Protocol.RUNNING);
    return new CuedState(
        VERSION,
        calibration.truth().word(),
        List.copyOf(calibration.poses().keySet()),
        protocol.repetitions(),
        protocol.timing(),
        named
            ? protocol.from()
            : calibration.origin().orElseThrow().file().toAbsolutePath().toString(),
        protocol.glove(),
        signal.rateHz(),
        signal.names(),
        stretches);
  }

  /** Its plan under the profile that runs now, or a refusal if that would make another thing. */
  CalibrationPlan plan(
      String participant, String name, CalibrationOptions options, Shelves shelves) {
    Signal signal = options.signal();
    if (signal.rateHz() != rateHz || !signal.names().equals(channels)) {
      throw new RefusedException(
          "%s was recorded from another source (%d channels at %s Hz); switch to its profile first",
          Messages.quote(name), channels.size(), Messages.number(rateHz));
    }
    String base = base(participant, options, shelves);
    return CalibrationPlan.of(
        new Protocol(participant, name, kind, gestures, repetitions, timing, base, glove),
        options,
        shelves);
  }

  private String base(String participant, CalibrationOptions options, Shelves shelves) {
    if (!from.endsWith(".model") || !Path.of(from).isAbsolute()) {
      return from;
    }
    Path file = Path.of(from);
    if (shelves.ownerOf(file).equals(Shelves.shownName(shelves.folder(participant)))) {
      return Shelves.shownName(file).replaceFirst("\\.model$", "");
    }
    if (!file.equals(Path.of(options.plan().wiring().model()).toAbsolutePath())) {
      throw new RefusedException("it tops up %s; put that model to use first", file.getFileName());
    }
    return Protocol.RUNNING;
  }
}

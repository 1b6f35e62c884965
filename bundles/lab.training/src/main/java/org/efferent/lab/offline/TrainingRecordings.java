package org.efferent.lab.offline;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Channel;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Fitted;
import org.efferent.lab.offline.TruthChanges.Span;
import org.efferent.support.Messages;

/**
 * Recordings that have been read through and found fit to train on together.
 *
 * @param signal describes their samples
 * @param truth what their labels or targets ask a decoder for
 * @param takes one for each recording
 */
public record TrainingRecordings(Signal signal, Signal truth, List<LabelledTake> takes) {
  private static final int MAX_OUTPUTS = 256;

  private record Read(Recording recording, ReplayableFrames frames, TruthChanges annotations) {}

  /** Reads recordings through, keeping their samples in memory while the budget lasts. */
  public static TrainingRecordings read(
      List<Recording> recordings, AtomicLong budgetBytes, Progress progress) {
    return read(recordings, List.of(), budgetBytes, progress);
  }

  /** The same, to add to a model that knows these labels. One of them alone is then enough. */
  static TrainingRecordings read(
      List<Recording> recordings, List<String> known, AtomicLong budgetBytes, Progress progress) {
    if (recordings.isEmpty()) {
      throw new RefusedException("there is nothing to train on; name at least one recording");
    }
    Recording first = recordings.get(0);
    recordings.forEach(other -> requireAlike(first, other));
    List<Read> all =
        InParallel.map(recordings, "Reading", progress, one -> readOne(one, budgetBytes, progress));
    Signal truth = truth(all, known, first.signal().rateHz());
    reportLookAlikes(truth.names(), progress);
    List<LabelledTake> takes = new ArrayList<>();
    for (Read read : all) {
      takes.add(take(read.recording, first.signal(), read.frames, read.annotations, truth));
    }
    return new TrainingRecordings(first.signal(), truth, takes);
  }

  static LabelledTake take(
      Recording recording,
      Signal signal,
      ReplayableFrames frames,
      TruthChanges changes,
      Signal truth) {
    List<Span> spans = changes.spans();
    return new LabelledTake(
        recording.name(),
        signal,
        frames,
        spans.stream().mapToLong(Span::start).toArray(),
        spans.stream().map(span -> values(span, recording, truth)).toArray(float[][]::new));
  }

  /** How many of the truth's classes the takes hold. */
  long labelsShown() {
    return takes.stream()
        .flatMap(take -> Arrays.stream(take.truths()))
        .map(Decisions::chosen)
        .filter(label -> label != Decisions.NONE)
        .distinct()
        .count();
  }

  private static Read readOne(Recording recording, AtomicLong budgetBytes, Progress progress) {
    TruthChanges annotations = new TruthChanges();
    ReplayableFrames fromFile =
        out -> RecordingPlayback.play(recording, out, cursor -> {}, Progress.NONE);
    ReplayableFrames frames =
        fromFile.kept(
            recording.signal(),
            budgetBytes,
            out -> RecordingPlayback.play(recording, out, annotations::note, progress));
    return new Read(recording, frames, annotations);
  }

  private static void requireAlike(Recording first, Recording other) {
    Signal a = first.signal();
    Signal b = other.signal();
    if (!Fitted.sameRate(a.rateHz(), b.rateHz()) || a.width() != b.width()) {
      throw new RefusedException(
          "%s has %d channels at %s Hz, and %s has %d at %s Hz; train on recordings of one set-up",
          other.name(),
          b.width(),
          Messages.number(b.rateHz()),
          first.name(),
          a.width(),
          Messages.number(a.rateHz()));
    }
    if (!a.names().equals(b.names()) && new TreeSet<>(a.names()).equals(new TreeSet<>(b.names()))) {
      throw new RefusedException(
          "%s has the channels of %s in another order; put its columns in the same order",
          other.name(), first.name());
    }
  }

  /** Two spellings of one gesture would train as two gestures. */
  private static void reportLookAlikes(List<String> names, Progress progress) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String plain =
          Normalizer.normalize(name, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[ ._*]", "");
      String other = seen.putIfAbsent(plain, name);
      if (other != null) {
        progress.report(
            Messages.quote(other)
                + " and "
                + Messages.quote(name)
                + " train apart; if they are one gesture, spell them alike");
      }
    }
  }

  private static Signal truth(List<Read> all, List<String> known, double rateHz) {
    TreeSet<String> labels = new TreeSet<>();
    all.forEach(read -> read.annotations.spans().forEach(span -> labels.add(span.label())));
    labels.remove("");
    if (labels.size() == 1 && known.containsAll(labels)) {
      labels.addAll(known);
    }
    List<String> targets =
        all.stream().flatMap(read -> read.recording.targets().stream()).distinct().toList();
    if (!labels.isEmpty() && !targets.isEmpty()) {
      throw new RefusedException(
          "some recordings have labels and others targets; train on one sort at a time");
    }
    if (labels.size() + targets.size() > MAX_OUTPUTS) {
      throw new RefusedException(
          "the recordings have %d different labels or targets, beyond the limit of %d; for"
              + " continuous values, name the column target:NAME",
          labels.size() + targets.size(), MAX_OUTPUTS);
    }
    if (!targets.isEmpty()) {
      return targets(all, targets, rateHz);
    }
    if (labels.size() < 2) {
      throw new RefusedException(
          labels.isEmpty()
              ? "no recording has labels; add a label column, or target:NAME columns"
              : "every label is "
                  + Messages.quote(labels.first())
                  + "; add another gesture or rest");
    }
    return Signal.named(Kind.CLASSES, rateHz, List.copyOf(labels));
  }

  private static Signal targets(List<Read> all, List<String> names, double rateHz) {
    List<Channel> channels = new ArrayList<>();
    boolean binary = true;
    for (String name : names) {
      DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
      for (Read read : all) {
        int column = read.recording.targets().indexOf(name);
        for (Span span : column < 0 ? List.<Span>of() : read.annotations.spans()) {
          float value = span.targets()[column];
          if (Float.isFinite(value)) {
            seen.accept(value);
            binary &= value == 0 || value == 1;
          }
        }
      }
      if (seen.getCount() == 0) {
        throw new RefusedException("target:%s has no values; fill its column or remove it", name);
      }
      channels.add(new Channel(name, "", (float) seen.getMin(), (float) seen.getMax()));
    }
    return binary
        ? Signal.named(Kind.ACTIVATIONS, rateHz, names)
        : new Signal(Kind.TRAJECTORY, rateHz, List.of(), channels, 0);
  }

  private static float[] values(Span span, Recording recording, Signal truth) {
    float[] values = new float[truth.channels().size()];
    Arrays.fill(values, Float.NaN);
    for (int c = 0; c < values.length; c++) {
      String name = truth.channels().get(c).name();
      int column = recording.targets().indexOf(name);
      if (column >= 0 && Float.isFinite(span.targets()[column])) {
        values[c] = span.targets()[column];
      } else if (!span.label().isEmpty()) {
        values[c] = span.label().equals(name) ? 1 : 0;
      }
    }
    return values;
  }
}

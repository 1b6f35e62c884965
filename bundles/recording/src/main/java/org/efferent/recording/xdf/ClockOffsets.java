package org.efferent.recording.xdf;

import java.util.ArrayList;
import java.util.List;

/**
 * The measured offsets of one stream's clock from the recorder's. A line is fitted to each stretch
 * between resets of that clock.
 */
final class ClockOffsets {
  /** A clock that steps by more than this has been reset. */
  static final double RESET_SECONDS = 1;

  /** How long a stream may run on after an offset without the next having been measured. */
  private static final double GRACE_SECONDS = 10;

  private record MeasuredOffset(double seconds, double offset) {}

  private record Line(double from, double to, MeasuredOffset through, double slope) {
    /** The line through the medians of the two halves, which ignores stray measurements. */
    static Line fit(List<MeasuredOffset> run) {
      int half = (run.size() + 1) / 2;
      MeasuredOffset early = median(run.subList(0, half));
      MeasuredOffset late = median(run.subList(run.size() - half, run.size()));
      double span = late.seconds() - early.seconds();
      double slope = span > 0 ? (late.offset() - early.offset()) / span : 0;
      return new Line(run.get(0).seconds(), run.get(run.size() - 1).seconds(), early, slope);
    }

    private static MeasuredOffset median(List<MeasuredOffset> run) {
      return new MeasuredOffset(
          StampRegularity.median(run.stream().mapToDouble(MeasuredOffset::seconds)),
          StampRegularity.median(run.stream().mapToDouble(MeasuredOffset::offset)));
    }

    double distance(double seconds) {
      return Math.max(0, Math.max(from - seconds, seconds - to) - GRACE_SECONDS);
    }
  }

  private final List<MeasuredOffset> measured = new ArrayList<>();

  void add(double seconds, double offset) {
    if (Double.isFinite(seconds) && Double.isFinite(offset)) {
      measured.add(new MeasuredOffset(seconds, offset));
    }
  }

  /** The first offset, or zero. */
  double first() {
    return measured.isEmpty() ? 0 : measured.get(0).offset();
  }

  /** Starts correcting the stream's time stamps, from its first. */
  Correction correction() {
    List<List<MeasuredOffset>> runs = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= measured.size(); i++) {
      if (i == measured.size() || isReset(measured.get(i - 1), measured.get(i))) {
        runs.add(measured.subList(start, i));
        start = i;
      }
    }
    // A lone measurement between two others that agree is a stray, and no reset.
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      boolean lone = runs.get(i).size() == 1 && i > 0 && i + 1 < runs.size();
      if (!lone || isReset(runs.get(i - 1).get(0), runs.get(i + 1).get(0))) {
        lines.add(Line.fit(runs.get(i)));
      }
    }
    return new Correction(lines);
  }

  private static boolean isReset(MeasuredOffset before, MeasuredOffset after) {
    return after.seconds() < before.seconds()
        || Math.abs(after.offset() - before.offset()) > RESET_SECONDS;
  }

  /** Takes time stamps, in the order of the file, to the recorder's clock. */
  static final class Correction {
    private final List<Line> lines;
    private int current;
    private double last = Double.NEGATIVE_INFINITY;

    private Correction(List<Line> lines) {
      this.lines = lines;
    }

    double apply(double stamp) {
      if (lines.isEmpty()) {
        return stamp;
      }
      if (stamp < last - RESET_SECONDS && nextIsNearer(stamp, GRACE_SECONDS)) {
        current++;
      }
      while (nextIsNearer(stamp, 0)) {
        current++;
      }
      last = stamp;
      Line line = lines.get(current);
      return stamp + line.through().offset() + line.slope() * (stamp - line.through().seconds());
    }

    private boolean nextIsNearer(double stamp, double favour) {
      return current + 1 < lines.size()
          && lines.get(current + 1).distance(stamp) < lines.get(current).distance(stamp) + favour;
    }
  }
}

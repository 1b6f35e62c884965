package org.efferent.acquisition.imu.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Clock;
import org.efferent.support.Messages;

/**
 * What a sender's samples look like, learned from a run of lines that agree.
 *
 * @param shape as in {@link ParsedLine#shape}
 * @param stampStep how far the time stamp rises a line, in its own unit; zero if there is none
 * @param lastStamp the time stamp of the run's last line
 */
record LineLayout(String shape, double stampStep, double lastStamp) {
  private static final int RUN = 8;

  /** Opening the port restarts an Arduino, and a Bluetooth link takes seconds to connect. */
  private static final double BOOT_NANOS = 6e9;

  /** Skips start-up garbage, or says why no samples came. */
  static LineLayout learn(LineSplitter lines, TextSource.Config settings, Clock clock, String port)
      throws IOException {
    long deadline = clock.nanos() + (long) (BOOT_NANOS + RUN * 1e9 / settings.rate_hz());
    Run run = new Run(settings);
    while (clock.nanos() < deadline && !Thread.currentThread().isInterrupted()) {
      String line = lines.next(50);
      if (line != null && run.isCompletedBy(line)) {
        return run.layout();
      }
    }
    throw new IOException(
        port + (lines.heard() ? run.trouble : " sends nothing; check the board's power and port"));
  }

  private static final class Run {
    private final List<ParsedLine> readings = new ArrayList<>();
    private final String prefix;
    private final int channels;
    private String trouble = " sends no lines of numbers; set baud to the board's";
    private int troubleRank;

    Run(TextSource.Config settings) {
      prefix = settings.prefix().strip();
      channels = settings.channels();
    }

    boolean isCompletedBy(String line) {
      boolean picked = line.startsWith(prefix);
      ParsedLine reading = ParsedLine.of(picked ? line.substring(prefix.length()) : line, channels);
      int count = reading.numbers().size();
      if (count == 0 || line.chars().anyMatch(c -> c == 0xFFFD || c == 0)) {
        return false;
      }
      if (!picked) {
        blame(1, line, "none starts with " + Messages.quote(prefix) + "; correct prefix");
      } else if (count != channels && count != channels + 1) {
        blame(2, line, "that is " + count + " numbers; set channels to match, or check baud");
      } else {
        add(reading, line);
      }
      return readings.size() == RUN;
    }

    private void add(ParsedLine reading, String line) {
      blame(3, line, "too few came; check the link and rate.hz");
      if (!readings.isEmpty()) {
        boolean rises = reading.numbers().get(0) > stamp(readings.size() - 1);
        if (!reading.shape().equals(readings.get(0).shape())) {
          blame(4, line, "they are of several kinds; set prefix to the start of those wanted");
          readings.clear();
        } else if (reading.numbers().size() > channels && !rises) {
          blame(4, line, "the first number is no time stamp; set channels to " + (channels + 1));
          readings.clear();
        }
      }
      readings.add(reading);
    }

    /** Keeps the explanation that came nearest to a sample. */
    private void blame(int rank, String line, String why) {
      if (rank >= troubleRank) {
        troubleRank = rank;
        trouble =
            " sends lines such as " + Messages.quote(line.replace('\t', ' ')) + ", but " + why;
      }
    }

    LineLayout layout() {
      ParsedLine first = readings.get(0);
      if (first.numbers().size() == channels) {
        return new LineLayout(first.shape(), 0, 0);
      }
      double[] steps =
          IntStream.range(1, RUN).mapToDouble(i -> stamp(i) - stamp(i - 1)).sorted().toArray();
      return new LineLayout(first.shape(), steps[steps.length / 2], stamp(RUN - 1));
    }

    private double stamp(int reading) {
      return readings.get(reading).numbers().get(0);
    }
  }
}

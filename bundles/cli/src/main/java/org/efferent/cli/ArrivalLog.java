package org.efferent.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Block;

/** When a source's samples arrived, and what that says of its rate, clumping and loss. */
final class ArrivalLog {
  /** A read's newest sample, and when it arrived. */
  private record Arrival(long index, long nanos) {}

  private final List<Arrival> arrivals = new ArrayList<>();
  private long first = -1;
  private long received;

  /** Takes a block that is not empty. */
  void add(Block block, long nanos) {
    if (first < 0) {
      first = block.sample(0);
    }
    received += block.size();
    if (!arrivals.isEmpty() && last().nanos() == nanos) {
      arrivals.remove(arrivals.size() - 1);
    }
    arrivals.add(new Arrival(block.sample(block.size() - 1), nanos));
  }

  private Arrival last() {
    return arrivals.get(arrivals.size() - 1);
  }

  /** Whether there are enough arrivals to measure anything. */
  boolean isEnough() {
    return arrivals.size() >= 3;
  }

  long received() {
    return received;
  }

  long lost() {
    return last().index() - first + 1 - received;
  }

  /** How long nothing has come. */
  double silentMs(long nowNanos) {
    return (nowNanos - last().nanos()) / 1e6;
  }

  /**
   * Samples a second, lost ones included. It goes by the promptest arrival of the first third and
   * that of the last, which clumps and hold-ups do not move.
   */
  double rateHz() {
    double rough = rateBetween(arrivals.get(0), last());
    Comparator<Arrival> delay =
        Comparator.comparingDouble(a -> (a.nanos() - last().nanos()) / 1e9 - a.index() / rough);
    int third = arrivals.size() / 3;
    return rateBetween(
        arrivals.stream().limit(third).min(delay).orElseThrow(),
        arrivals.stream().skip(arrivals.size() - third).min(delay).orElseThrow());
  }

  private static double rateBetween(Arrival from, Arrival to) {
    return (to.index() - from.index()) * 1e9 / (to.nanos() - from.nanos());
  }

  /** The usual wait between arrivals: half of the time is spent in waits at least this long. */
  double clumpMs() {
    double[] waits = waitsMs();
    double left = (last().nanos() - arrivals.get(0).nanos()) / 2e6;
    int at = waits.length - 1;
    while (at > 0 && left > waits[at]) {
      left -= waits[at--];
    }
    return waits[at];
  }

  double longestWaitMs() {
    double[] waits = waitsMs();
    return waits[waits.length - 1];
  }

  private double[] waitsMs() {
    return IntStream.range(1, arrivals.size())
        .mapToDouble(i -> (arrivals.get(i).nanos() - arrivals.get(i - 1).nanos()) / 1e6)
        .sorted()
        .toArray();
  }
}

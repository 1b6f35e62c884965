package org.efferent.engine.combined;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When a source's samples were taken, on the engine's clock. A sample can come late but never
 * early, so the line runs along the underside of the arrivals. It is fitted to the last half
 * minute, which follows a crystal's drift. A constant delay cannot be seen.
 */
final class ArrivalLine {
  private static final double SPAN_NANOS = 250e6;
  private static final int SPANS = 128;
  private static final int SPANS_TO_FIT = 3;
  private static final double MOST_DRIFT = 0.05;

  /** This many spans above the line are a step, and no hold-up. */
  private static final int SPANS_OF_A_STEP = 4;

  private static final double LEAST_STEP_NANOS = 3e6;

  private final double statedPeriodNanos;
  private final boolean countsLosses;

  /** The promptest arrival of each span. */
  private final List<Arrival> promptest = new ArrayList<>();

  private Arrival through;
  private @Nullable Arrival best;
  private double periodNanos;
  private long spanNanos;
  private int spansAbove;

  private record Arrival(long index, long nanos) {
    double periodTo(Arrival later) {
      return (double) (later.nanos - nanos) / (later.index - index);
    }
  }

  /** Unless the source counts its losses, a lasting step in the arrivals is taken for one. */
  ArrivalLine(double rateHz, boolean countsLosses, long index, long nanos) {
    this.countsLosses = countsLosses;
    statedPeriodNanos = 1e9 / rateHz;
    periodNanos = statedPeriodNanos;
    through = new Arrival(index, nanos);
    best = through;
    spanNanos = nanos;
  }

  /** Takes the newest of some samples that arrived together. Indexes rise. */
  synchronized void observe(long index, long nanos) {
    if (best != null && nanos - spanNanos >= SPAN_NANOS) {
      endSpan(best);
      best = null;
      spanNanos = nanos;
    }
    Arrival arrival = new Arrival(index, nanos);
    if (best == null || lateness(arrival) < lateness(best)) {
      best = arrival;
    }
    if (lateness(arrival) < 0) {
      through = arrival;
    }
  }

  synchronized long nanosAt(long index) {
    return through.nanos + Math.round((index - through.index) * periodNanos);
  }

  synchronized double indexAt(long nanos) {
    return through.index + (nanos - through.nanos) / periodNanos;
  }

  private long lateness(Arrival arrival) {
    return arrival.nanos - nanosAt(arrival.index);
  }

  private void endSpan(Arrival arrival) {
    boolean above = lateness(arrival) > Math.max(LEAST_STEP_NANOS, periodNanos / 2);
    spansAbove = above && !countsLosses ? spansAbove + 1 : 0;
    promptest.add(arrival);
    int kept = spansAbove == SPANS_OF_A_STEP ? SPANS_OF_A_STEP : SPANS;
    spansAbove %= SPANS_OF_A_STEP;
    promptest.subList(0, Math.max(0, promptest.size() - kept)).clear();
    if (promptest.size() >= SPANS_TO_FIT) {
      fit();
    }
  }

  /** Of all lines beneath the arrivals, the nearest is the edge of their hull at their middle. */
  private void fit() {
    double middle = promptest.stream().mapToLong(Arrival::index).average().orElseThrow();
    List<Arrival> hull = new ArrayList<>();
    for (Arrival next : promptest) {
      for (int n = hull.size();
          n >= 2 && hull.get(n - 2).periodTo(hull.get(n - 1)) >= hull.get(n - 2).periodTo(next);
          n--) {
        hull.remove(n - 1);
      }
      hull.add(next);
    }
    int edge = 1;
    while (edge < hull.size() - 1 && hull.get(edge).index < middle) {
      edge++;
    }
    double found = hull.get(edge - 1).periodTo(hull.get(edge)) / statedPeriodNanos;
    periodNanos = statedPeriodNanos * Math.max(1 - MOST_DRIFT, Math.min(1 + MOST_DRIFT, found));
    through = promptest.stream().min(Comparator.comparingLong(this::lateness)).orElseThrow();
  }
}

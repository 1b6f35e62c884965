package org.efferent.lab.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import org.efferent.api.Channel;
import org.efferent.lab.monitor.Monitor.Trace;
import org.efferent.lab.monitor.Monitor.Traces;

/** Thins signals to their extremes in each column of a plot, so that a lone spike still shows. */
final class TraceDecimator {
  /** Five seconds at the least, however the rate rounds. */
  static final int KEPT = 750;

  private static final double PER_SECOND = 100;

  private final String stream = UUID.randomUUID().toString();
  private final List<Channel> channels;
  private final double rateHz;
  private final long samplesEach;
  private final float[][] min;
  private final float[][] max;
  private long oldest = -1;
  private long filling = -1;

  TraceDecimator(List<Channel> channels, double rateHz) {
    this.channels = channels;
    this.rateHz = rateHz;
    samplesEach = Math.max(1, Math.round(rateHz / PER_SECOND));
    min = new float[KEPT + 1][channels.size()];
    max = new float[KEPT + 1][channels.size()];
  }

  synchronized void add(long index, float[] values) {
    long column = index / samplesEach;
    if (oldest < 0) {
      oldest = column;
    }
    for (long fresh = Math.max(filling + 1, column - KEPT); fresh <= column; fresh++) {
      Arrays.fill(min[slot(fresh)], Float.POSITIVE_INFINITY);
      Arrays.fill(max[slot(fresh)], Float.NEGATIVE_INFINITY);
    }
    filling = column;
    float[] lows = min[slot(column)];
    float[] highs = max[slot(column)];
    for (int c = 0; c < lows.length; c++) {
      if (Float.isFinite(values[c])) {
        lows[c] = Math.min(lows[c], values[c]);
        highs[c] = Math.max(highs[c], values[c]);
      }
    }
  }

  synchronized Traces read(int first, long since) {
    long next = Math.max(0, filling);
    long from = Math.max(Math.max(since, oldest), next - KEPT);
    List<Trace> traces = new ArrayList<>();
    for (int c = first; c < Math.min(channels.size(), first + Monitor.BANK); c++) {
      Channel channel = channels.get(c);
      traces.add(
          new Trace(
              channel.name(), channel.unit(), copy(min, c, from, next), copy(max, c, from, next)));
    }
    return new Traces(stream, rateHz, channels.size(), samplesEach / rateHz, next, traces);
  }

  private static List<Float> copy(float[][] ring, int channel, long from, long to) {
    return LongStream.range(from, to)
        .mapToObj(column -> ring[slot(column)][channel])
        .map(value -> Float.isFinite(value) ? value : Float.NaN)
        .toList();
  }

  private static int slot(long column) {
    return Math.floorMod(column, KEPT + 1);
  }
}

package org.efferent.engine.electrodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.efferent.api.Signal;
import org.efferent.api.training.Take;
import org.efferent.engine.electrodes.ElectrodeBaseline.Usual;

/** Measures the {@link ElectrodeBaseline} of the training's samples, in bounded memory. */
public final class BaselineMeter {
  private static final int MOST_LEVELS = 1 << 18;
  private static final int FEWEST_WINDOWS = 40;
  private static final double FLAT_MS = 250;
  private static final double FLAT_SHARE = 0.02;

  private final Signal signal;
  private final int count;
  private final long[] flatSamples;
  private List<Level[]> windows = new ArrayList<>();
  private long samples;
  private double sum;
  private float lowest;
  private float highestFlat;
  private long seen;
  private long stride = 1;

  /** One electrode in one window. */
  private record Level(double power, double steadyPower, double hum) {}

  private BaselineMeter(Signal signal) {
    this.signal = signal;
    count = signal.channels().size();
    flatSamples = new long[count];
  }

  /** The baseline of takes whose frames are samples of the picked electrodes. */
  public static ElectrodeBaseline measure(Signal signal, List<? extends Take> takes) {
    BaselineMeter meter = new BaselineMeter(signal);
    takes.forEach(meter::add);
    return meter.baseline();
  }

  private void add(Take take) {
    StuckValues stuck = new StuckValues(signal, FLAT_MS, -1);
    ElectrodeLevels levels = new ElectrodeLevels(count, signal.rateHz());
    take.forEach(
        (sample, length, truth) -> {
          samples++;
          for (int e = 0; e < count; e++) {
            sum += sample[e];
            lowest = Math.min(lowest, sample[e]);
          }
          if (stuck.add(sample)) {
            for (int e = 0; e < count; e++) {
              if (stuck.failure(e) == ElectrodeFailure.FLAT) {
                flatSamples[e]++;
                highestFlat = Math.max(highestFlat, sample[e]);
              }
            }
          }
          if (levels.add(sample) && seen++ % stride == 0) {
            keep(levels, stuck);
          }
        });
  }

  private void keep(ElectrodeLevels levels, StuckValues stuck) {
    Level[] window = new Level[count];
    Arrays.setAll(
        window,
        e ->
            stuck.failure(e) == ElectrodeFailure.NONE
                ? new Level(levels.power(e), levels.steadyPower(e), levels.hum(e))
                : new Level(0, 0, 0));
    windows.add(window);
    if (windows.size() > Math.max(20 * FEWEST_WINDOWS, MOST_LEVELS / count)) {
      List<Level[]> all = windows;
      windows = new ArrayList<>();
      IntStream.range(0, all.size() / 2).forEach(w -> windows.add(all.get(2 * w)));
      stride *= 2;
    }
  }

  private ElectrodeBaseline baseline() {
    long oftenFlat = Arrays.stream(flatSamples).filter(flat -> flat > FLAT_SHARE * samples).count();
    boolean restsFlat = 2 * oftenFlat > count;
    if (restsFlat
        || signal.rateHz() < ElectrodeLevels.LOWEST_RATE_HZ
        || windows.size() < FEWEST_WINDOWS) {
      // A value above the mean is a clipped contraction, not rest.
      double ceiling = Math.min(highestFlat, sum / samples / count);
      return new ElectrodeBaseline(List.of(), 0, restsFlat && lowest >= 0 ? ceiling : -1);
    }
    List<Usual> usual =
        IntStream.range(0, count)
            .mapToObj(
                e ->
                    new Usual(
                        percentile(e, Level::power, 5),
                        percentile(e, Level::hum, 99),
                        percentile(e, level -> level.hum / level.power, 90)))
            .toList();
    DoubleStream ratios = windows.stream().mapToDouble(window -> aloneRatio(window, usual));
    return new ElectrodeBaseline(usual, percentile(ratios, 99.5), -1);
  }

  private double aloneRatio(Level[] window, List<Usual> usual) {
    OtherElectrodes others = new OtherElectrodes(count);
    int[] known = IntStream.range(0, count).filter(e -> usual.get(e).restPower() > 0).toArray();
    for (int e : known) {
      others.add(window[e].power / usual.get(e).restPower());
    }
    double most = 0;
    for (int e : known) {
      double rest = usual.get(e).restPower();
      double beside = Math.max(1, others.beside(window[e].power / rest));
      most = Math.max(most, window[e].steadyPower / rest / beside);
    }
    return most;
  }

  private double percentile(int electrode, ToDoubleFunction<Level> value, double percent) {
    return percentile(
        windows.stream()
            .map(window -> window[electrode])
            .filter(level -> level.power > 0)
            .mapToDouble(value),
        percent);
  }

  private static double percentile(DoubleStream values, double percent) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) (percent / 100 * (sorted.length - 1))];
  }
}

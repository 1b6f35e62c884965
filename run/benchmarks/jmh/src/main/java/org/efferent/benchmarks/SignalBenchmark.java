package org.efferent.benchmarks;

import java.lang.annotation.Annotation;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Transform;
import org.efferent.dsp.Window;
import org.efferent.dsp.feature.Features;
import org.efferent.dsp.filter.Butterworth;
import org.efferent.dsp.filter.Decimate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/** The work on 20 ms of a signal at 10 kHz, which is one decision's. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls open.
public class SignalBenchmark extends BenchmarkDefaults {
  private static final Map<String, ?> WINDOW = Map.of("length.ms", 100, "step.ms", 20);
  private static final Map<String, ?> FEATURES = Map.of("names", "TD14");

  @Param({"16", "160"})
  public int channels;

  private Block raw;
  private Block decimated;
  private Sink filters;
  private Sink features;
  private Sink featuresAfresh;
  private Sink wholePath;

  @Setup
  public void open(Blackhole hole) {
    Signal fast = Signal.samples(10_000, channels);
    Signal slow = fast.withRate(5000);
    raw = block(fast, 200);
    decimated = block(slow, 100);
    Sink end = hole::consume;
    filters = filtersInto(fast, end);
    features = windowsInto(slow, slow.windows(500, 100), end);
    featuresAfresh = windowsInto(slow, slow.windows(500, 500), end);
    wholePath = filtersInto(fast, windowsInto(slow, slow.windows(500, 100), end));
  }

  /** Decimation by two, and the band-pass. */
  @Benchmark
  public void filters() {
    filters.accept(raw);
  }

  /** The window, and 14 features of it. */
  @Benchmark
  public void features() {
    features.accept(decimated);
  }

  /** Their peer: the same windows, for a stage that is not told that they overlap. */
  @Benchmark
  public void featuresAfresh() {
    featuresAfresh.accept(decimated);
  }

  @Benchmark
  public void wholePath() {
    wholePath.accept(raw);
  }

  private Block block(Signal signal, int frames) {
    Block block = new Block(signal, frames);
    for (float[] frame : noise(frames, channels).rows()) {
      System.arraycopy(frame, 0, block.add(block.size()), 0, channels);
    }
    return block;
  }

  private static Sink filtersInto(Signal fast, Sink next) {
    Map<String, ?> band = Map.of("low.hz", 25, "high.hz", 600);
    Sink bandPass = stage(new Butterworth(), band, fast.withRate(fast.rateHz() / 2), next);
    return stage(new Decimate(), Map.of(), fast, bandPass);
  }

  private static Sink windowsInto(Signal samples, Signal windows, Sink next) {
    return stage(new Window(), WINDOW, samples, stage(new Features(), FEATURES, windows, next));
  }

  private static <S extends Annotation> Sink stage(
      Transform<S> type, Map<String, ?> values, Signal input, Sink next) {
    Processor processor = type.open(Settings.bind(type.settings(), values), input);
    return block -> processor.process(block, next);
  }
}

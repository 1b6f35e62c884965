package org.efferent.bench.gru;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Progress;
import org.efferent.bench.Report.Timing;
import org.efferent.decoder.neural.inference.GruRunner;
import org.efferent.decoder.neural.inference.GruShape;

/**
 * Runs one network in every runtime on the calling thread. They take turns, so that a change in the
 * machine's speed falls on all alike.
 */
public final class RuntimeComparison implements AutoCloseable {
  private static final int FRAMES = 128;
  private static final int MODELS = 5;
  private static final Set<String> RACING = Set.of("efferent", "onnxruntime", "onnxruntimeSplit");

  private final RandomNetwork network;
  private final Clock clock;
  private final float[][] frames;
  private final Map<String, TimedRuntime> timers = new LinkedHashMap<>();
  private final List<TimedRuntime> compared = new ArrayList<>();
  private final List<GruRuntime> runtimes = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  /** Loads the network into each runtime that is installed. */
  public RuntimeComparison(RandomNetwork network, Clock clock) {
    this.network = network;
    this.clock = clock;
    GruShape shape = network.shape();
    Random random = new Random(1);
    frames = new float[FRAMES][shape.inputs()];
    for (float[] frame : frames) {
      for (int i = 0; i < frame.length; i++) {
        frame[i] = (float) random.nextGaussian();
      }
    }
    compared.add(enter("efferent", windowed(1)));
    enterPeer("onnxruntime", () -> new OnnxRuntimePeer(network));
    enterPeer("onnxruntimeSplit", () -> new SplitOnnxPeer(network));
    enterPeer("pytorch", () -> new PyTorchPeer(network));
    GruRunner streaming = GruRunner.streaming(shape, network.weights());
    enter("streaming", new EfferentRuntime(List.of(streaming), shape.outputs()));
    enter("fiveModels", windowed(MODELS));
  }

  /**
   * Gives each runtime a turn to warm up, then some timed turns, and returns their times. Those
   * that are only there for scale sit out four turns in five.
   */
  public Map<String, Timing> run(int turns, Duration turn, Progress progress) {
    List<Runnable> schedule = new ArrayList<>();
    timers.values().forEach(timer -> schedule.add(() -> timer.warm(turn.toNanos())));
    for (int round = 0; round < turns; round++) {
      for (Map.Entry<String, TimedRuntime> row : timers.entrySet()) {
        if (round % 5 == 0 || RACING.contains(row.getKey())) {
          schedule.add(() -> row.getValue().pace(turn.toNanos()));
        }
      }
    }
    for (int done = 0; done < schedule.size(); done++) {
      schedule.get(done).run();
      progress.advance("Timing the GRU", done + 1, schedule.size(), "");
    }
    Map<String, Timing> timings = new LinkedHashMap<>();
    timers.forEach((name, timer) -> timings.put(name, timer.timing()));
    return timings;
  }

  /** The greatest difference between any two runtimes' logits, if there are two. */
  public OptionalDouble maxDifference() {
    return IntStream.range(0, compared.size())
        .boxed()
        .flatMap(i -> compared.subList(0, i).stream().map(compared.get(i)::difference))
        .mapToDouble(difference -> difference)
        .max();
  }

  /** The runtimes that could not take part, and why. */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  @Override
  public void close() {
    runtimes.forEach(GruRuntime::close);
  }

  /** Each model has weights of its own, so that they compete for the caches as real ones do. */
  private GruRuntime windowed(int models) {
    GruShape shape = network.shape();
    return new EfferentRuntime(
        IntStream.range(0, models)
            .mapToObj(m -> m == 0 ? network : RandomNetwork.seeded(shape, network.frames(), -m))
            .map(own -> GruRunner.windowed(shape, own.weights(), own.frames()))
            .toList(),
        shape.outputs());
  }

  private void enterPeer(String name, Supplier<GruRuntime> peer) {
    try {
      compared.add(enter(name, peer.get()));
    } catch (NoClassDefFoundError absent) {
      leftOut.add(name + ": it needs the bundle org.efferent.wrap.djl");
    } catch (RefusedException refused) {
      leftOut.add(name + ": " + refused.getMessage());
    }
  }

  private TimedRuntime enter(String name, GruRuntime runtime) {
    runtimes.add(runtime);
    TimedRuntime timer = new TimedRuntime(runtime, frames, network.frames(), clock);
    timers.put(name, timer);
    return timer;
  }
}

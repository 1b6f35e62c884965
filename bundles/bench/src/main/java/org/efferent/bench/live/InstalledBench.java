package org.efferent.bench.live;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Emulator;
import org.efferent.api.training.Progress;
import org.efferent.bench.Bench;
import org.efferent.bench.Report;
import org.efferent.bench.Report.Live;
import org.efferent.bench.Report.Timing;
import org.efferent.bench.gru.RandomNetwork;
import org.efferent.bench.gru.RuntimeComparison;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The benchmarks, with whatever is installed. None of this loads until it is asked for. */
@Component
public final class InstalledBench implements Bench {
  private static final String PROFILE = "scorpius-gru-ilimb.json";
  private static final int FEATURES = 16 * 14;
  private static final int TURNS = 20;
  private static final Duration TURN = Duration.ofSeconds(1);

  /** A run of the pipeline with so many units of 8 channels, and its key in the report. */
  private record Load(String key, int units, int warmSeconds, int timedSeconds) {}

  private static final List<Load> LOADS =
      List.of(new Load("pipeline", 2, 4, 6), new Load("pipeline160", 20, 2, 3));

  private final Engine engine;
  private final Catalog catalog;

  @Reference(policy = ReferencePolicy.DYNAMIC)
  private final List<Emulator> emulators = new CopyOnWriteArrayList<>();

  /** Called by the framework. */
  @Activate
  public InstalledBench(@Reference Engine engine, @Reference Catalog catalog) {
    this.engine = engine;
    this.catalog = catalog;
  }

  @Override
  public Report run(Path profiles, Progress progress) throws IOException {
    if (!engine.profile().entries().isEmpty()) {
      throw new RefusedException("a pipeline is running here; run bench as a command of its own");
    }
    Map<String, Timing> gru;
    OptionalDouble maxDifference;
    List<String> leftOut;
    try (RuntimeComparison comparison =
        new RuntimeComparison(RandomNetwork.shipped(FEATURES), Clock.SYSTEM)) {
      gru = comparison.run(TURNS, TURN, progress);
      maxDifference = comparison.maxDifference();
      leftOut = new ArrayList<>(comparison.leftOut());
    }
    Map<String, Live> pipelines = new LinkedHashMap<>();
    try (EmulatedPipeline pipeline = new EmulatedPipeline(engine, catalog, emulators, progress)) {
      for (Load load : LOADS) {
        try {
          Profile profile =
              ProfileFile.read(profiles.resolve(PROFILE)).set("source.units=" + load.units());
          pipelines.put(
              load.key(), pipeline.measure(profile, load.warmSeconds(), load.timedSeconds()));
        } catch (RefusedException | IOException failed) {
          leftOut.add(load.key() + ": " + Messages.cause(failed));
        }
      }
    }
    return new Report(machine(), gru, maxDifference, pipelines, leftOut);
  }

  private static String machine() {
    return String.join(
        ", ",
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors() + " cores",
        "Java " + System.getProperty("java.version"),
        "kernels: " + Kernels.preferred().name());
  }
}

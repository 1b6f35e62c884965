package org.efferent.bench.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Emulator;
import org.efferent.api.training.Progress;
import org.efferent.bench.Report.Live;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.EmulatedDevices;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/** The real engine and drivers on emulated devices. A device with no emulator is never opened. */
final class EmulatedPipeline implements AutoCloseable {
  private static final int TICKS_A_SECOND = 4;

  private final Engine engine;
  private final Catalog catalog;
  private final List<Emulator> emulators;
  private final Progress progress;
  private final List<EmulatedDevices> emulations = new ArrayList<>();
  private final List<Path> models = new ArrayList<>();

  EmulatedPipeline(Engine engine, Catalog catalog, List<Emulator> emulators, Progress progress) {
    this.engine = engine;
    this.catalog = catalog;
    this.emulators = emulators;
    this.progress = progress;
  }

  /** Runs a profile in the place of the last, and measures it once it is warm. */
  Live measure(Profile profile, int warmSeconds, int timedSeconds) throws IOException {
    Plan plan = Plan.of(wiredOnly(profile), catalog);
    Path model = Files.createTempFile("efferent-bench-", ".model");
    models.add(model);
    ModelFile.write(RandomWeights.model(plan), model);
    List<EmulatedDevices> earlier = List.copyOf(emulations);
    Profile ready = emulate(plan).merge(profile.pipeline().id(), Map.of("model", model.toString()));
    engine.change(running -> ready);
    earlier.forEach(EmulatedDevices::close);
    emulations.subList(0, earlier.size()).clear();

    Signal source = plan.source().signal();
    pass("Warming " + source.width() + " channels", warmSeconds, engine::armAtStart);
    PipelineMeter meter = new PipelineMeter(engine);
    pass("Timing " + source.width() + " channels", timedSeconds, meter::sample);
    return meter.read(source);
  }

  private void pass(String task, int seconds, Runnable eachTick) {
    int ticks = seconds * TICKS_A_SECOND;
    for (int tick = 1; tick <= ticks; tick++) {
      Clock.SYSTEM.sleep(1_000_000_000 / TICKS_A_SECOND);
      eachTick.run();
      progress.advance(task, tick, ticks, "");
    }
  }

  private Profile emulate(Plan plan) {
    NoiseWearer noise = new NoiseWearer(plan.source().signal());
    EmulatedDevices devices = new EmulatedDevices(plan, emulators, Set.of(), () -> noise);
    emulations.add(devices);
    if (!devices.real().isEmpty()) {
      throw new RefusedException("no bundle emulates %s", devices.real().get(0).type().name());
    }
    return devices.profile();
  }

  /** Spare decoders would each need a model. */
  private static Profile wiredOnly(Profile profile) {
    Entry pipeline = profile.pipeline();
    Wiring wiring = Settings.bind(Wiring.class, pipeline.settings());
    String[] single = {wiring.source(), wiring.decoder(), pipeline.id()};
    return new Profile(
        Stream.of(single, wiring.dsp(), wiring.control(), wiring.actuators())
            .flatMap(Stream::of)
            .map(profile::entry)
            .toList());
  }

  @Override
  public void close() throws IOException {
    engine.shutDown();
    emulations.forEach(EmulatedDevices::close);
    for (Path model : models) {
      Files.deleteIfExists(model);
    }
  }
}

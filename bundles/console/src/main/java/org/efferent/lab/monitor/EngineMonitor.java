package org.efferent.lab.monitor;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.efferent.api.Clock;
import org.efferent.engine.Engine;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Keeps one observer on the engine for all pages, for as long as any of them asks. */
@Component
public final class EngineMonitor implements Monitor {
  private static final long IDLE_NANOS = Duration.ofSeconds(5).toNanos();

  private final Engine engine;
  private final Clock clock;
  private final Executor closer;
  private @Nullable Watching watching;
  private long askedNanos;

  private record Watching(Watcher watcher, Tap tap) {}

  /** Called by the framework. */
  @Activate
  public EngineMonitor(@Reference Engine engine) {
    this(engine, Clock.SYSTEM, work -> new Thread(work, "efferent-monitor-close").start());
  }

  EngineMonitor(Engine engine, Clock clock, Executor closer) {
    this.engine = engine;
    this.clock = clock;
    this.closer = closer;
  }

  @Override
  public Frame frame() {
    Watcher watcher = watcher();
    Status status = engine.status();
    boolean decoding = status.decoders().contains(status.decoder());
    return new Frame(
        status.toJson(),
        decoding ? watcher.outputs() : Outputs.NONE,
        hand(status),
        watcher.latestCue());
  }

  @Override
  public Traces traces(int first, long since) {
    return watcher().traces(first, since);
  }

  @Override
  public List<Electrode> electrodes() {
    return watcher().electrodes();
  }

  @Override
  public Spectrum spectrum(int channel) {
    return watcher().spectrum(channel);
  }

  private synchronized Watcher watcher() {
    askedNanos = clock.nanos();
    if (watching == null) {
      Watcher watcher = new Watcher(this::closeIfIdle);
      watching = new Watching(watcher, engine.observe(watcher));
    }
    return watching.watcher();
  }

  private synchronized void closeIfIdle() {
    if (clock.nanos() - askedNanos > IDLE_NANOS) {
      close();
    }
  }

  /** Closing a tap waits for its thread, which may be this one or be waiting for this lock. */
  @Deactivate
  synchronized void close() {
    if (watching != null) {
      closer.execute(watching.tap()::close);
      watching = null;
    }
  }

  /** Where two actuators have the same joint, the first is shown. */
  private static Hand hand(Status status) {
    Map<String, Double> joints = new LinkedHashMap<>();
    String grasp = "";
    for (Status.StageStatus stage : status.stages()) {
      if (stage.details().get("positions") instanceof Map<?, ?> positions) {
        positions.forEach(
            (joint, at) -> joints.putIfAbsent(joint.toString(), ((Number) at).doubleValue()));
      }
      if (grasp.isEmpty() && stage.details().get("grasp") instanceof String named) {
        grasp = named;
      }
    }
    return new Hand(joints, grasp);
  }
}

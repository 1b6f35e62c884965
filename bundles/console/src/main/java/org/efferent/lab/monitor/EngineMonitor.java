package org.efferent.lab.monitor;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.efferent.api.Clock;
import org.efferent.api.Segmentation;
import org.efferent.api.Transform;
import org.efferent.engine.Engine;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.Catalog;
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
  private final Catalog catalog;
  private final Clock clock;
  private final Executor closer;
  private @Nullable Subscription subscription;
  private long askedNanos;

  private record Subscription(MonitorObserver observer, Tap tap) {}

  /** Called by the framework. */
  @Activate
  public EngineMonitor(@Reference Engine engine, @Reference Catalog catalog) {
    this(engine, catalog, Clock.SYSTEM, work -> new Thread(work, "efferent-monitor-close").start());
  }

  /** One that knows no stage types, and so keeps no gesture in view. */
  public EngineMonitor(Engine engine) {
    this(engine, List::of);
  }

  EngineMonitor(Engine engine, Catalog catalog, Clock clock, Executor closer) {
    this.catalog = catalog;
    this.engine = engine;
    this.clock = clock;
    this.closer = closer;
  }

  @Override
  public Frame frame() {
    MonitorObserver observer = observer();
    Status status = engine.status();
    boolean decoding = status.decoders().contains(status.decoder());
    Outputs outputs = decoding ? observer.outputs() : Outputs.NONE;
    Map<String, Object> json = new LinkedHashMap<>(status.toJson());
    Optional<Outputs> recent = observer.recentChoice();
    // A whole gesture is named in one frame, which a page would miss or only flash.
    if (decoding && recent.isPresent() && !recent.get().equals(outputs) && cutsGestures(status)) {
      outputs = recent.get();
      List<Float> values = outputs.values();
      json.put("decision", outputs.names().get(values.indexOf(Collections.max(values))));
    }
    return new Frame(json, outputs, hand(status), observer.latestCue());
  }

  private boolean cutsGestures(Status status) {
    return status.stages().stream()
        .flatMap(stage -> catalog.find(stage.type()).stream())
        .anyMatch(
            type ->
                type.service() instanceof Transform<?> transform
                    && transform.segmentation() == Segmentation.GESTURES);
  }

  @Override
  public Traces traces(int first, long since) {
    return observer().traces(first, since);
  }

  @Override
  public List<Electrode> electrodes() {
    Map<String, String> failed = engine.status().sensing().electrodes();
    return observer().electrodes().stream().map(measured -> measured.judged(failed)).toList();
  }

  @Override
  public Spectrum spectrum(int channel) {
    return observer().spectrum(channel);
  }

  private synchronized MonitorObserver observer() {
    askedNanos = clock.nanos();
    if (subscription == null) {
      MonitorObserver observer = new MonitorObserver(this::closeIfIdle);
      subscription = new Subscription(observer, engine.observe(observer));
    }
    return subscription.observer();
  }

  private synchronized void closeIfIdle() {
    if (clock.nanos() - askedNanos > IDLE_NANOS) {
      close();
    }
  }

  /** Closing a tap waits for its thread, which may be this one or be waiting for this lock. */
  @Deactivate
  synchronized void close() {
    if (subscription != null) {
      closer.execute(subscription.tap()::close);
      subscription = null;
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

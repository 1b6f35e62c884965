package org.efferent.engine.swap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.efferent.api.Stage;
import org.efferent.engine.Event;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.clock.Scheduler;
import org.efferent.engine.config.BranchType;
import org.efferent.engine.config.PipelineType;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;

/** A pipeline of scripted stages: 1000 Hz in, a decision every 50 ms, one motor out. */
final class ScriptedPipeline {
  static final int PERIOD_MS = 50;

  /** The default 100 ms and one period, and a tick each of the watchdog and the actuator. */
  static final int DEADLINE_MS = 100 + PERIOD_MS + 15;

  static final Profile PROFILE =
      ProfileFile.parse(
          """
          {
            "test.amplifier~source": {},
            "test.sum~sum": {},
            "test.sign~first": {},
            "test.other~second": {},
            "test.motor~actuator": {},
            "efferent.pipeline~pipeline": {
              "dsp": ["sum"], "decoder": "first", "actuators": ["actuator"]
            }
          }
          """
              .getBytes(UTF_8));

  final ScriptedSource amplifier = new ScriptedSource();
  final ScriptedStages.Sum sum = new ScriptedStages.Sum();
  final ScriptedStages.Sign sign = new ScriptedStages.Sign();
  final ScriptedStages.Sign other = new ScriptedStages.Sign();
  final ScriptedActuator motor = new ScriptedActuator();
  final Pipeline pipeline;
  private final List<StageType> types = new CopyOnWriteArrayList<>();

  ScriptedPipeline(Scheduler scheduler) {
    this(scheduler, event -> {});
  }

  ScriptedPipeline(Scheduler scheduler, Consumer<Event> events) {
    pipeline = new Pipeline(catalog(), scheduler, events);
    install(Profile.PIPELINE, new PipelineType());
    install(Branches.TYPE, new BranchType());
    install("test.amplifier", amplifier);
    install("test.sum", sum);
    install("test.sign", sign);
    install("test.other", other);
    install("efferent.control.pose", new ScriptedStages.Pose());
    install("test.motor", motor);
  }

  Catalog catalog() {
    return () -> types;
  }

  void install(String name, Stage<?> service) {
    types.add(new StageType(name, "", new ArrayList<>(), service));
    pipeline.typesChanged();
  }

  Stage<?> withdraw(String name) {
    StageType type = types.stream().filter(t -> t.name().equals(name)).findFirst().orElseThrow();
    types.remove(type);
    pipeline.typesChanged();
    return type.service();
  }

  void set(String... assignments) {
    Profile profile = pipeline.profile().entries().isEmpty() ? PROFILE : pipeline.profile();
    for (String assignment : assignments) {
      profile = profile.set(assignment);
    }
    pipeline.apply(profile);
  }

  Status status() {
    return pipeline.status();
  }

  State state() {
    return pipeline.safety().now().state();
  }

  StageStatus stage(String id) {
    return status().stages().stream().filter(s -> s.id().equals(id)).findFirst().orElseThrow();
  }
}

package org.efferent.lab.online;

import java.util.Optional;
import org.efferent.lab.scene.SceneViewer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.efferent.api.Clock;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Floor;
import org.efferent.lab.cue.CueSequencer;
import org.efferent.lab.editing.ProfileModels;
import org.efferent.lab.online.OnlineTests.Offer;
import org.efferent.lab.online.OnlineTests.Request;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Follows the live pipeline, and runs one test at a time on what it hears. */
final class OnlineTestRunner implements Observer {
  private static final long SILENCE_NANOS = 10_000_000_000L;
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd HH-mm-ss");

  private final Floor floor;
  private final TestResultStore results;
  private final Clock clock;
  private final Consumer<Cue> cues;
  private final Supplier<SignalCondition> condition;
  private final Supplier<Optional<JointInUse>> direct;
  private final Supplier<List<SceneViewer>> viewers;
  private Profile running = Profile.EMPTY;
  private TestedPipeline setup = TestedPipeline.NONE;
  private SteeredLimb steered = SteeredLimb.HAND;
  private @Nullable Signal decisions;
  private @Nullable Signal commands;
  private @Nullable RunningTest runningTest;
  private double sampleRateHz;
  private long heardNanos;
  private boolean stopped;

  OnlineTestRunner(
      Floor floor,
      TestResultStore results,
      Clock clock,
      Consumer<Cue> cues,
      Supplier<SignalCondition> condition,
      Supplier<Optional<JointInUse>> direct,
      Supplier<List<SceneViewer>> viewers) {
    this.direct = direct;
    this.viewers = viewers;
    this.condition = condition;
    this.floor = floor;
    this.results = results;
    this.clock = clock;
    this.cues = cues;
  }

  synchronized List<Offer> offers() {
    return Stream.of(TestKind.values()).map(this::offer).toList();
  }

  private Offer offer(TestKind testKind) {
    String refusal = "";
    boolean continuous = false;
    List<String> choices = List.of();
    List<String> movements = List.of();
    try {
      MovementSet movementSet = movementSetOf(signal(usualOutputs()));
      continuous = movementSet.isContinuous();
      movements = testKind.standardMovements(movementSet);
      choices = movementSet.names();
      checkNotStopped();
      if (!floor.activity().isEmpty()) {
        refusal = floor.activity() + " is under way; finish or cancel it first";
      }
    } catch (RefusedException refused) {
      refusal = Messages.cause(refused);
    }
    return new Offer(
        testKind.word(),
        testKind.title,
        refusal,
        continuous,
        choices,
        movements,
        testKind.settings());
  }

  private Signal decided() {
    if (decisions == null || setup.equals(TestedPipeline.NONE)) {
      throw new RefusedException(
          "no decoder is deciding; check the signal, and calibrate or load a model");
    }
    return decisions;
  }

  private void checkNotStopped() {
    // A second stop changes nothing, so it could not end a test that began under the first.
    if (stopped) {
      throw new RefusedException("the emergency stop is on; disarm to clear it");
    }
  }

  /** Under velocity control it is the control stages that steer. */
  private String usualOutputs() {
    return steered.byVelocity() && commands != null ? "control" : "decoder";
  }

  private MovementSet movementSetOf(Signal signal) {
    return new MovementSet(steered, decided(), signal.kind() == Kind.COMMAND ? signal : null);
  }

  private Signal signal(String outputs) {
    if (outputs.equals("decoder")) {
      return decided();
    }
    if (!outputs.equals("control")) {
      throw new RefusedException(
          "there are no outputs %s; use decoder or control", Messages.quote(outputs));
    }
    if (commands == null) {
      throw new RefusedException("the control stages give nothing; test the decoder's outputs");
    }
    return commands;
  }

  void start(Request request) {
    start(request, "");
  }

  synchronized void start(Request request, String page) {
    TestKind testKind = TestKind.named(request.test());
    TestOptions options = TestOptions.of(testKind.settings(), request.settings());
    String outputs = request.outputs().isEmpty() ? usualOutputs() : request.outputs();
    Signal signal = signal(outputs);
    checkNotStopped();
    MovementSet movementSet = movementSetOf(signal);
    List<String> standard = testKind.standardMovements(movementSet);
    List<String> movements = request.movements().isEmpty() ? standard : request.movements().stream().map(movementSet::ownName).toList();
    Task task = testKind.task(movementSet, movements, options);
    TrialSupervisor supervisor = new TrialSupervisor(condition, clock, page, sampleRateHz);
    TrialSchedule schedule =
        new TrialSchedule(
            task, movementSet, options, supervisor, sampleRateHz, 1000 / signal.rateHz());
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    String name = request.name().strip();
    if (name.isEmpty()) {
      String stamp = STAMP.format(now.atZone(ZoneId.systemDefault()));
      name = results.free(request.participant(), testKind.word() + " " + stamp);
    }
    results.checkRoom(request.participant(), name);
    Map<String, Object> heading = new LinkedHashMap<>();
    heading.put("version", TestResultStore.VERSION);
    heading.put("test", testKind.word());
    heading.put("participant", request.participant().strip());
    heading.put("name", name);
    heading.put("started", now.toString());
    heading.put("decoder", setup.decoder());
    heading.put("model", setup.model());
    heading.put(
        "provenance",
        ProfileModels.provenance(running, results.shelves(), request.participant().strip()));
    heading.put("outputs", outputs);
    heading.put("joints", task.joints());
    heading.put("continuous", movementSet.isContinuous());
    heading.put("sampleRateHz", sampleRateHz);
    heading.put("decisionRateHz", signal.rateHz());
    heading.put("movements", List.copyOf(movements));
    heading.put("settings", options.values());
    runningTest =
        new RunningTest(schedule, setup, signal, heading, new CueSequencer(floor, "a test", cues),
 new SceneRelay(viewers, movementSet, decided(), movements, testKind == TestKind.FITTS));
    runningTest.cues.give(schedule.cue());
  }

  /** Ends the test under way, if any. The reason is empty if all its trials were made. */
  synchronized void end(String reason) {
    RunningTest now = runningTest;
    if (now != null && now.isRunning()) {
      try {
        now.cues.close();
      } finally {
        now.end(reason, results);
      }
    }
  }

  /** The progress, for a page that shows it. */
  synchronized Map<String, Object> show(String page) {
    if (runningTest != null) {
      runningTest.schedule.shown(page);
    }
    return progress();
  }

  /** A participant's stored results, less that of the test under way. */
  List<Map<String, Object>> results(String participant) {
    List<Map<String, Object>> stored = results.list(participant);
    synchronized (this) {
      RunningTest now = runningTest;
      return stored.stream().filter(result -> now == null || !now.isWriting(result)).toList();
    }
  }

  synchronized Map<String, Object> progress() {
    return runningTest == null ? Map.of("phase", "idle") : runningTest.progress();
  }

  @Override
  public synchronized void source(Signal signal) {
    end("the source changed");
    sampleRateHz = signal.rateHz();
    decisions = null;
    commands = null;
  }

  @Override
  public synchronized void configuration(long index, Profile profile) {
    TestedPipeline next = TestedPipeline.of(profile);
    String change = setup.changeTo(next);
    setup = next;
    running = profile;
    steered = SteeredLimb.of(profile);
    if (!change.isEmpty()) {
      end(change);
    }
  }

  @Override
  public synchronized void state(long index, State state, String reason) {
    stopped = state == State.STOPPED;
    if (stopped) {
      end("the emergency stop was pressed");
    }
  }

  @Override
  public synchronized void decision(Signal signal, long index, float[] frame) {
    decisions = signal;
    heardNanos = clock.nanos();
    hear(signal, index, frame);
  }

  @Override
  public synchronized void command(Signal signal, long index, float[] frame) {
    commands = signal;
    hear(signal, index, frame);
  }

  private void hear(Signal signal, long index, float[] frame) {
    RunningTest now = runningTest;
    if (now == null
        || !now.isRunning()
        || signal.kind().isDecision() != now.signal.kind().isDecision()) {
      return;
    }
    if (!signal.equals(now.signal)) {
      end("the decoder changed");
      return;
    }
    Optional<JointInUse> joint = signal.kind() == Kind.COMMAND ? direct.get() : Optional.empty();
    joint.ifPresent(now.schedule::hear);
    now.schedule.step(index, frame);
    if (now.schedule.isFinished()) {
      end("");
    } else if (now.schedule.keepsLosingSignal()) {
      end("the signal kept breaking off");
    } else {
      if (!now.schedule.cue().equals(now.cues.current())) {
        now.cues.give(now.schedule.cue());
      }
      now.scenes.show(index * 1000 / sampleRateHz, now.schedule.scene(), joint);
      now.saveNewTrials(results);
    }
  }

  @Override
  public synchronized void caughtUp() {
    if (decisions != null && clock.nanos() - heardNanos > SILENCE_NANOS) {
      decisions = null;
      end("the decisions stopped");
    }
  }

  @Override
  public void ended() {
    end("Efferent was shut down");
  }
}

package org.efferent.lab.online;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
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
import org.efferent.lab.scene.SceneViewer;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Follows the live pipeline, and runs one test at a time on what it hears. */
final class OnlineTestRunner implements Observer {
  private static final long SILENCE_NANOS = 10_000_000_000L;

  /** By then a command has followed a decision of the new stages. */
  private static final int SETTLING_DECISIONS = 3;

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
  private boolean held;
  private int sinceChange;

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
      checkFree();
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

  void start(Request request, String page) {
    start(request, page, Map.of());
  }

  /** A request that has been checked against the pipeline. */
  private record Prepared(
      TestKind kind,
      String outputs,
      MovementSet movementSet,
      List<String> movements,
      TestOptions options,
      Task task,
      TrialSchedule schedule) {}

  private Prepared prepare(Request request, String page) {
    TestKind kind = TestKind.named(request.test());
    TestOptions options = TestOptions.of(kind.settings(), request.settings());
    String outputs = request.outputs().isEmpty() ? usualOutputs() : request.outputs();
    Signal signal = signal(outputs);
    checkNotStopped();
    MovementSet movementSet = movementSetOf(signal);
    List<String> standard = kind.standardMovements(movementSet);
    List<String> movements =
        request.movements().isEmpty()
            ? standard
            : request.movements().stream().map(movementSet::ownName).toList();
    Task task = kind.task(movementSet, movements, options);
    boolean needsArming = steered.byVelocity() && signal.kind() == Kind.COMMAND;
    TrialSupervisor supervisor =
        new TrialSupervisor(
            needsArming ? this::conditionIfArmed : condition, clock, page, sampleRateHz);
    TrialSchedule schedule =
        new TrialSchedule(
            task, movementSet, options, supervisor, sampleRateHz, 1000 / signal.rateHz());
    return new Prepared(kind, outputs, movementSet, movements, options, task, schedule);
  }

  /** Velocity control commands nothing while it is not followed, which would fail every trial. */
  private SignalCondition conditionIfArmed() {
    SignalCondition now = condition.get();
    return held && now.fault().isEmpty()
        ? new SignalCondition("nothing was armed", now.leftOut(), now.delayMs())
        : now;
  }

  /** Refuses a test that could not start now, or gives the movements that it would use. */
  synchronized List<String> check(Request request) {
    checkFree();
    return prepare(request, "").movements;
  }

  synchronized void checkFree() {
    checkNotStopped();
    if (!floor.activity().isEmpty()) {
      throw new RefusedException("%s is under way; finish or cancel it first", floor.activity());
    }
  }

  /** Waits until what it hears is known to come from these stages. */
  synchronized void awaitDecisionsOf(TestedPipeline wanted) {
    long deadline = System.nanoTime() + SILENCE_NANOS;
    try {
      while (!setup.equals(wanted) || decisions == null || sinceChange < SETTLING_DECISIONS) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          throw new RefusedException("no decisions came; check the signal, and try again");
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RefusedException("Efferent is shutting down; start it again");
    }
  }

  static String timedName(String word) {
    return word + " " + STAMP.format(Instant.now().atZone(ZoneId.systemDefault()));
  }

  /** Starts a test whose result has some more keys. */
  synchronized RunningTest start(Request request, String page, Map<String, Object> more) {
    Prepared test = prepare(request, page);
    Signal signal = signal(test.outputs);
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    String name = request.name().strip();
    if (name.isEmpty()) {
      name = results.free(request.participant(), timedName(test.kind.word()));
    }
    results.checkRoom(request.participant(), name);
    Map<String, Object> heading = new LinkedHashMap<>();
    heading.put("version", TestResultStore.VERSION);
    heading.put("test", test.kind.word());
    heading.put("participant", request.participant().strip());
    heading.put("name", name);
    heading.put("started", now.toString());
    heading.put("decoder", setup.decoder());
    heading.put("model", setup.model());
    heading.put(
        "provenance",
        ProfileModels.provenance(running, results.shelves(), request.participant().strip()));
    heading.put("outputs", test.outputs);
    heading.put("joints", test.task.joints());
    heading.put("continuous", test.movementSet.isContinuous());
    heading.put("sampleRateHz", sampleRateHz);
    heading.put("decisionRateHz", signal.rateHz());
    heading.put("movements", List.copyOf(test.movements));
    heading.put("settings", test.options.values());
    heading.putAll(more);
    runningTest =
        new RunningTest(
            test.schedule,
            setup,
            signal,
            heading,
            new CueSequencer(floor, "a test", cues),
            new SceneRelay(
                viewers, test.movementSet, decided(), test.movements, test.kind == TestKind.FITTS));
    runningTest.cues.give(test.schedule.cue());
    return runningTest;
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
      sinceChange = 0;
      end(change);
    }
  }

  @Override
  public synchronized void state(long index, State state, String reason) {
    held = state != State.ARMED;
    stopped = state == State.STOPPED;
    if (stopped) {
      end("the emergency stop was pressed");
    }
  }

  @Override
  public synchronized void decision(Signal signal, long index, float[] frame) {
    decisions = signal;
    heardNanos = clock.nanos();
    sinceChange = Math.min(SETTLING_DECISIONS, sinceChange + 1);
    notifyAll();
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

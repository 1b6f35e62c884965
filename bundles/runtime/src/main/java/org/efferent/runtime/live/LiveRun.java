package org.efferent.runtime.live;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.engine.Engine;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.ProfileChanges;
import org.efferent.engine.Status;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.ProfileWatch;
import org.efferent.lab.Demos;
import org.efferent.lab.Recorder;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.editing.PackageFolder;
import org.efferent.runtime.EventLog;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** One live pipeline, from its start until its source ends, its time is up or a signal comes. */
public final class LiveRun {
  private static final long POLL_MS = 50;

  private final FrameworkServices services;
  private final Path home;
  private final Interruption interruption;
  private final Options options;
  private final Display display;
  private final ConsoleServer console;
  private final Engine engine;
  private @Nullable ConfigStore store;

  /**
   * What is asked of a run beside its set-up.
   *
   * @param record where to record it
   * @param decisions where to write the decoder's outputs
   * @param arm whether to arm once the stream is healthy
   * @param seconds how long it may last
   */
  public record Options(
      @Nullable Path record, @Nullable Path decisions, boolean arm, double seconds) {}

  /** Shows a run to the person who started it. */
  public interface Display {
    /** Shows a line. */
    void note(String line);

    /** Shows the status at some seconds into the run. */
    void show(Status status, double seconds);

    /** Shows the last status. */
    void ended(Status last);
  }

  /** The run's web console. */
  public interface ConsoleServer {
    /** Does what is slow or may be refused, before any device is opened. */
    void prepare();

    /** Opens it to this computer, and gives its address. */
    URI open();

    /** Opens it to any others that may reach it, and says where it is. */
    void announce(URI address);
  }

  /** Where a run's set-up comes from. */
  @FunctionalInterface
  private interface SetupSource {
    /** Tries set-ups until one starts, and gives that one. An attempt that fails is a refusal. */
    RunSetup start(Consumer<RunSetup> attempt);
  }

  /** A run that has not started. It can run once. */
  public LiveRun(
      FrameworkServices services,
      Path home,
      Interruption interruption,
      Options options,
      Display display,
      ConsoleServer console) {
    this.services = services;
    this.home = home;
    this.interruption = interruption;
    this.options = options;
    this.display = display;
    this.console = console;
    engine = services.service(Engine.class);
  }

  /** Runs a set-up to its end. */
  public void run(RunSetup setup, Runnable onceRunning) throws IOException {
    runAndLog(
        attempt -> {
          attempt.accept(setup);
          return setup;
        },
        onceRunning);
  }

  /** Runs a package's newest configuration that will start, and stores the live changes to it. */
  @SuppressWarnings("try") // The tap works by being open.
  public void runPackage(PackageFolder folder, UnaryOperator<RunSetup> commandLine)
      throws IOException {
    ConfigStore stored = new ConfigStore(folder, home, engine::alarm);
    store = stored;
    services.service(ProfileChanges.class).listen(stored::changed);
    try (Tap decisions = engine.observe(stored)) {
      runAndLog(attempt -> stored.start(commandLine, attempt), () -> {});
    }
  }

  private void runAndLog(SetupSource setups, Runnable onceRunning) throws IOException {
    try (EventLog.Run logged = services.service(EventLog.class).begin()) {
      try {
        runAndRecord(setups, onceRunning);
        logged.endsBecause(
            interruption.await(0) ? "Ctrl-C or SIGTERM" : "its source or its time ran out");
      } catch (CancellationException interrupted) {
        logged.endsBecause("Ctrl-C or SIGTERM");
        throw interrupted;
      } catch (RefusedException refused) {
        // The refusal or the fault has its own event, from which passwords are kept out.
        logged.endsBecause("it could not go on");
        throw refused;
      } catch (IOException | RuntimeException | Error failed) {
        logged.endsBecause(Messages.cause(failed));
        throw failed;
      }
    }
  }

  private void runAndRecord(SetupSource setups, Runnable onceRunning) throws IOException {
    Status last;
    Recorder.Running recording =
        options.record() == null ? null : services.service(Recorder.class).start(options.record());
    try (recording;
        LiveDecisionWriter log =
            options.decisions() == null
                ? null
                : new LiveDecisionWriter(options.decisions(), engine)) {
      last = runToEnd(setups, log, onceRunning);
      if (log != null) {
        log.commit();
      }
    }
    if (recording != null) {
      recording.files().forEach(file -> display.note("Recorded " + file));
      if (!recording.problem().isEmpty()) {
        throw new IOException(recording.problem());
      }
    }
    StageStatus source = last.stages().get(0);
    if (source.status().equals("failed")) {
      throw new RefusedException(source.reason());
    }
  }

  private void start(RunSetup setup, @Nullable LiveDecisionWriter log) {
    if (log != null) {
      log.time(
          setup.source(services.service(Catalog.class)).rateHz(),
          setup
              .replayed()
              .map(file -> services.service(Recordings.class).open(file, setup.hints()))
              .map(Recording::startSeconds)
              .orElse(0.0));
    }
    interruption.check();
    FrontEnd.COMMAND_LINE.run(() -> engine.change(none -> setup.profile()));
  }

  private Status runToEnd(
      SetupSource setups, @Nullable LiveDecisionWriter log, Runnable onceRunning)
      throws IOException {
    console.prepare();
    interruption.beginWith(engine::shutDown);
    try {
      RunSetup setup = setups.start(attempt -> start(attempt, log));
      long started = System.nanoTime();
      // The console opens second, so that its first answer is about a running pipeline.
      serve(setup, console.open(), started, onceRunning);
    } finally {
      engine.shutDown();
    }
    Status last = engine.status();
    display.ended(last);
    return last;
  }

  @SuppressWarnings("try") // The record, the watch and the tap work by being open.
  private void serve(RunSetup setup, URI address, long started, Runnable onceRunning)
      throws IOException {
    try (Closeable record = new RunningInstances(home).record(address.getPort());
        ProfileWatch watch = setup.watch(engine);
        Tap cues = services.find(Demos.class).map(demos -> demos.relayCues(engine)).orElse(null)) {
      if (store != null) {
        store.follow(watch::applied);
      }
      console.announce(address);
      onceRunning.run();
      follow(setup, started);
    }
  }

  private void follow(RunSetup setup, long started) {
    // A fallback is not what --arm meant: its limits may be older and wider.
    boolean toArm = options.arm() && (store == null || !store.fellBack());
    boolean over;
    do {
      Status status = engine.status();
      double seconds = (System.nanoTime() - started) / 1e9;
      display.show(status, seconds);
      over = (status.ended() && !isInterlude(setup, status)) || seconds >= options.seconds();
      // What --arm meant was the source that the run began with.
      toArm =
          toArm
              && !over
              && !isInterlude(setup, engine.status())
              && !FrontEnd.COMMAND_LINE.call(engine::armAtStart);
    } while (!over && !interruption.await(POLL_MS));
  }

  /** Whether the source is a replay that the run did not begin with. */
  private boolean isInterlude(RunSetup setup, Status status) {
    return status.stages().stream().limit(1).anyMatch(source -> source.type().equals(Edits.REPLAY))
        && (setup.replayed().isEmpty()
            || !setup.replayed().equals(Edits.replayed(engine.profile())));
  }
}

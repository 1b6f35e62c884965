package org.efferent.cli;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;
import org.efferent.api.recording.Recording;
import org.efferent.console.Console;
import org.efferent.engine.Door;
import org.efferent.engine.Engine;
import org.efferent.engine.Status;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.ProfileWatch;
import org.efferent.lab.Demos;
import org.efferent.lab.Recorder;
import org.efferent.lab.editing.Edits;
import org.efferent.runtime.EventLog;
import org.jspecify.annotations.Nullable;

/** One live pipeline, from its start until its source ends, its time is up or a signal comes. */
final class LiveRun {
  private static final long POLL_MS = 50;

  private final Invocation invocation;
  private final RunOptions options;
  private final Origin origin;
  private final Engine engine;

  /** Where a run's set-up comes from. */
  @FunctionalInterface
  interface Origin {
    /** Tries set-ups until one starts, and gives that one. An attempt that fails is a refusal. */
    Setup start(Consumer<Setup> attempt);

    /** The profile file is being watched. */
    default void watching(ProfileWatch watch) {}
  }

  LiveRun(Invocation invocation, RunOptions options, Setup setup) {
    this(
        invocation,
        options,
        attempt -> {
          attempt.accept(setup);
          return setup;
        });
  }

  LiveRun(Invocation invocation, RunOptions options, Origin origin) {
    this.invocation = invocation;
    this.options = options;
    this.origin = origin;
    engine = invocation.platform().service(Engine.class);
  }

  void run(Runnable onceRunning) throws IOException {
    try (EventLog.Run logged = invocation.platform().service(EventLog.class).begin()) {
      try {
        runAndRecord(onceRunning);
        logged.endsBecause(
            invocation.interruption().await(0)
                ? "Ctrl-C or SIGTERM"
                : "its source or its time ran out");
      } catch (CancellationException interrupted) {
        logged.endsBecause("Ctrl-C or SIGTERM");
        throw interrupted;
      } catch (RefusedException refused) {
        // The refusal or the fault has its own event, from which passwords are kept out.
        logged.endsBecause("it could not go on");
        throw refused;
      } catch (IOException | RuntimeException | Error failed) {
        logged.endsBecause(Words.cause(failed));
        throw failed;
      }
    }
  }

  private void runAndRecord(Runnable onceRunning) throws IOException {
    Status last;
    Recorder.Running recording =
        options.record == null
            ? null
            : invocation.platform().service(Recorder.class).start(options.record);
    try (recording;
        DecisionLog log =
            options.decisions == null ? null : new DecisionLog(options.decisions, engine)) {
      last = runToEnd(log, onceRunning);
      if (log != null) {
        log.commit();
      }
    }
    if (recording != null) {
      recording.files().forEach(file -> invocation.terminal().note("Recorded " + file));
      if (!recording.problem().isEmpty()) {
        throw new IOException(recording.problem());
      }
    }
    StageStatus source = last.stages().get(0);
    if (source.status().equals("failed")) {
      throw new RefusedException(source.reason());
    }
  }

  private void start(Setup setup, @Nullable DecisionLog log) {
    if (log != null) {
      log.time(
          setup.source(invocation.platform().service(Catalog.class)).rateHz(),
          invocation.replayed(setup).map(Recording::startSeconds).orElse(0.0));
    }
    invocation.interruption().check();
    Door.COMMAND_LINE.run(() -> engine.change(none -> setup.profile()));
  }

  private Status runToEnd(@Nullable DecisionLog log, Runnable onceRunning) throws IOException {
    Console console = invocation.platform().console();
    Ports.check(options.listening, invocation.platform());
    invocation.interruption().beginWith(engine::shutDown);
    try {
      Setup setup = origin.start(attempt -> start(attempt, log));
      long started = System.nanoTime();
      // The console opens second, so that its first answer is about a running pipeline.
      serve(setup, Ports.open(console, options.port, invocation.home()), started, onceRunning);
    } finally {
      engine.shutDown();
    }
    Status last = engine.status();
    invocation.terminal().draw("");
    invocation.terminal().note(StatusView.totals(last.counts()));
    if (options.json) {
      invocation.terminal().json(last.toJson());
    }
    return last;
  }

  @SuppressWarnings("try") // The record, the watch and the tap work by being open.
  private void serve(Setup setup, URI address, long started, Runnable onceRunning)
      throws IOException {
    Terminal terminal = invocation.terminal();
    try (Closeable record = new Instances(invocation.home()).record(address.getPort());
        ProfileWatch watch = setup.watch(engine);
        Tap cues = invocation.platform().service(Demos.class).relayCues(engine)) {
      origin.watching(watch);
      Path password = invocation.home().resolve(Console.PASSWORD_FILE);
      terminal.note("Console: " + address);
      Ports.listen(options.listening, invocation.platform())
          .ifPresent(url -> terminal.note("From other computers: " + url));
      terminal.note("Felix Web Console: " + address.resolve("system/console"));
      terminal.note("Log in as " + Console.USER + " with the password in " + password);
      terminal.note("Ctrl-C ends the run; `efferent stop` is the emergency stop.");
      onceRunning.run();
      follow(setup, started);
    }
  }

  private void follow(Setup setup, long started) {
    Terminal terminal = invocation.terminal();
    boolean unattended =
        invocation.platform().packageFolder().isPresent() && !terminal.isInteractive();
    StatusView view = unattended ? StatusView.unattended(terminal) : new StatusView(terminal);
    boolean toArm = options.arm;
    boolean over;
    do {
      Status status = engine.status();
      double seconds = (System.nanoTime() - started) / 1e9;
      view.show(status, seconds);
      over = (status.ended() && !isInterlude(setup, status)) || seconds >= options.seconds;
      // What --arm meant was the source that the run began with.
      toArm =
          toArm
              && !over
              && !isInterlude(setup, engine.status())
              && !Door.COMMAND_LINE.call(engine::armAtStart);
    } while (!over && !invocation.interruption().await(POLL_MS));
  }

  /** Whether the source is a replay that the run did not begin with. */
  private boolean isInterlude(Setup setup, Status status) {
    return status.stages().stream().limit(1).anyMatch(source -> source.type().equals(Edits.REPLAY))
        && (setup.replayed().isEmpty()
            || !setup.replayed().equals(Edits.replayed(engine.profile())));
  }
}

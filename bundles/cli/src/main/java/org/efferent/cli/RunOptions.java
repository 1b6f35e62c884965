package org.efferent.cli;

import java.nio.file.Path;
import org.efferent.api.RefusedException;
import org.efferent.runtime.live.LiveRun;
import org.efferent.runtime.live.RunSetup;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code demo} share. */
final class RunOptions {
  @Option(names = "--model", paramLabel = "M", description = "The model, if not the profile's.")
  @Nullable Path model;

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Play a recording in real time as the source, and end with it.")
  @Nullable Path replay;

  @Option(
      names = "--decisions",
      paramLabel = "FILE",
      description = "Write the decoder's outputs, as decode does.")
  @Nullable Path decisions;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description =
          "Save the raw signal, cues, decisions, commands and changes in a new .xdf file.")
  @Nullable Path record;

  @Option(names = "--arm", description = "Arm the actuators once the stream is healthy.")
  boolean arm;

  @Option(names = "--for", paramLabel = "SECONDS", description = "End after running this long.")
  double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The console's port; 0 is any free one. Default: 8080 if it is free.")
  @Nullable Integer port;

  @Option(names = "--json", description = "Print the last status on exit.")
  boolean json;

  @Mixin TlsOptions listening = new TlsOptions();

  @Mixin SetOption overrides = new SetOption();

  @Mixin ReadingOptions reading = new ReadingOptions();

  /** A run with these options, shown in the terminal. */
  LiveRun liveRun(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    boolean unattended =
        invocation.platform().packageFolder().isPresent() && !terminal.isInteractive();
    return new LiveRun(
        invocation.platform(),
        invocation.home(),
        invocation.interruption(),
        new LiveRun.Options(record, decisions, arm, seconds),
        new StatusView(terminal, unattended, json),
        console(invocation));
  }

  ConsolePorts console(Invocation invocation) {
    return new ConsolePorts(invocation, port, listening);
  }

  /** What {@code run} starts. It waits for a model, unless these make no sense without one. */
  RunSetup toRun(RunSetup profile, Invocation invocation) {
    RunSetup setup = applyTo(profile);
    invocation.surveyReplay(setup, seconds);
    return arm || replay != null || decisions != null ? setup : setup.awaitingModel();
  }

  /** The set-up that these options make of a profile. Refuses those that cannot work. */
  RunSetup applyTo(RunSetup profile) {
    if (Double.isNaN(seconds) || seconds < 0) {
      throw new RefusedException(
          "--for %s is not a length of time; give seconds, as in --for 30",
          Messages.number(seconds));
    }
    if (port != null) {
      ConsolePorts.requireFree(port);
    }
    RunSetup setup =
        profile
            .withModel(model)
            .replaying(replay)
            .reading(reading.entries())
            .set(overrides.assignments);
    if (decisions != null) {
      OutputFiles.check("--decisions", decisions, setup.inputs());
    }
    return setup;
  }
}

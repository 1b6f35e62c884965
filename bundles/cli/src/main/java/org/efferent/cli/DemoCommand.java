package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.efferent.api.recording.Recording;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Demos;
import org.efferent.lab.Demos.Emulated;
import org.efferent.lab.StandIn;
import org.efferent.lab.editing.Editor;
import org.efferent.runtime.live.BackgroundTraining;
import org.efferent.runtime.live.RunSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    abbreviateSynopsis = true,
    description = "Train on a simulated wearer, then run live with emulated devices.")
final class DemoCommand implements Callable<Integer> {
  private static final String DEFAULT = "scorpius-gru-ilimb";

  private final Invocation invocation;

  @Parameters(
      arity = "0..1",
      paramLabel = "PROFILE",
      description = Invocation.PROFILE_HELP + " Default: " + DEFAULT + ".")
  String profile = DEFAULT;

  @Mixin DeviceOptions devices = new DeviceOptions();

  @Mixin RunOptions options = new RunOptions();

  DemoCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    devices.checkAgainst(options.replay);
    RunSetup saved = invocation.setup(profile);
    RunSetup shipped = devices.applyTo(saved, invocation).keepingWearerOf(saved);
    RunSetup setup = options.applyTo(shipped);
    invocation.surveyReplay(setup, options.seconds);
    if (options.model != null) {
      run(setup, () -> {});
      return 0;
    }
    options.console(invocation).check();
    Profile whole = (options.replay == null ? setup : withoutReplay(shipped)).profile();
    Optional<Profile> quick = demos().quickStart(whole);
    invocation.terminal().note("Training on a simulated wearer...");
    List<Recording> rehearsals = demos().rehearsals(whole);
    // A stand-in has only to be ready soon, so it makes do with one sitting.
    List<Recording> first = quick.isEmpty() ? rehearsals : rehearsals.subList(0, 1);
    Profile start = quick.orElse(whole);
    RunSetup trained =
        setup.withModel(
            train(
                setup.file(),
                start,
                model ->
                    invocation
                        .lab()
                        .train(start, first, Optional.empty(), model, invocation.progress())));
    if (quick.isEmpty()) {
      run(trained, () -> {});
      return 0;
    }
    Engine engine = invocation.platform().service(Engine.class);
    try (BackgroundTraining slow =
        new BackgroundTraining(
            invocation.terminal()::note,
            engine,
            whole,
            quick.get(),
            shown ->
                train(
                    setup.file(),
                    whole,
                    model -> demos().trainInBackground(whole, model, shown)))) {
      Runnable onceRunning =
          () -> {
            invocation
                .platform()
                .service(StandIn.class)
                .begin(engine.profile(), Branches.inUse(whole));
            slow.start();
          };
      run(trained.with(slow.meanwhile(trained.profile())), onceRunning);
    }
    return 0;
  }

  private void run(RunSetup setup, Runnable onceRunning) throws IOException {
    Editor editor = invocation.platform().service(Editor.class);
    try (Emulated emulated = editor.emulate(setup.profile(), realDevices())) {
      if (!emulated.ids().isEmpty()) {
        invocation
            .terminal()
            .note("Emulating the devices of: " + String.join(", ", emulated.ids()));
      }
      options.arm |= emulated.isHarmless();
      options.liveRun(invocation).run(setup.with(emulated.profile()), onceRunning);
    }
  }

  /** Someone who names a port means the device that is on it. */
  private Set<String> realDevices() {
    return options.overrides.assignments.stream()
        .filter(set -> set.matches("[^.]+\\.port=.*"))
        .map(set -> set.substring(0, set.indexOf('.')))
        .collect(Collectors.toSet());
  }

  /** Overrides of the source are meant for the replay, so the simulated wearer does without. */
  private RunSetup withoutReplay(RunSetup shipped) {
    String source = shipped.sourceId() + ".";
    return shipped.set(
        options.overrides.assignments.stream().filter(set -> !set.startsWith(source)).toList());
  }

  private Path train(Path file, Profile untrained, Function<Path, String> training) {
    // Demos with different settings can run at once, so each set-up has a file of its own.
    int settings = ProfileFile.format(untrained).hashCode();
    String stem = OutputFiles.stem(file);
    Path model =
        invocation.home().resolve("demo/" + stem + "-" + Integer.toHexString(settings) + ".model");
    OutputFiles.check("EFFERENT_HOME", model, List.of());
    String learnt = training.apply(model);
    invocation.terminal().note(learnt + " (simulated)");
    return model;
  }

  private Demos demos() {
    return invocation.platform().service(Demos.class);
  }
}

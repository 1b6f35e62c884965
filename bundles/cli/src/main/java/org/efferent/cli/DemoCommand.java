package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.efferent.api.recording.Recording;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Lab;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    abbreviateSynopsis = true,
    description = "Train on a simulated wearer, then run live.")
final class DemoCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(
      arity = "0..1",
      paramLabel = "PROFILE",
      description = Profiles.HELP + " Default: emg.")
  String profile = "emg";

  @Mixin RunOptions options = new RunOptions();

  DemoCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Setup shipped = Setup.read(invocation.profiles().find(profile));
    Setup setup = options.applyTo(shipped);
    if (options.model == null) {
      setup = setup.withModel(train(options.replay == null ? setup : withoutReplay(shipped)));
    }
    new LiveRun(invocation, options, setup).run();
    return 0;
  }

  /** Overrides of the source are meant for the replay, so the simulated wearer does without. */
  private Setup withoutReplay(Setup shipped) {
    String source = shipped.sourceId() + ".";
    return shipped.set(
        options.overrides.assignments.stream().filter(set -> !set.startsWith(source)).toList());
  }

  private Path train(Setup setup) {
    // Demos with different settings can run at once, so each set-up has a file of its own.
    int settings = ProfileFile.format(setup.profile()).hashCode();
    String name = Outputs.stem(setup.file()) + "-" + Integer.toHexString(settings) + ".model";
    Path model = invocation.home().resolve("demo").resolve(name);
    Outputs.check("EFFERENT_HOME", model, List.of());
    Lab lab = invocation.lab();
    List<Recording> rehearsals = lab.rehearsals(setup.profile());
    invocation.terminal().note("Training on a simulated wearer...");
    String learnt =
        lab.train(setup.profile(), rehearsals, Optional.empty(), model, invocation.progress());
    invocation.terminal().note(learnt);
    return model;
  }
}

package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.efferent.runtime.live.RunSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "switch",
    abbreviateSynopsis = true,
    description = "Change the running pipeline to another whole profile.")
final class SwitchCommand extends RemoteCommand {
  @Parameters(paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Option(names = "--model", paramLabel = "M", description = "Use this model, not the profile's.")
  @Nullable Path model;

  @Mixin SetOption overrides = new SetOption();

  SwitchCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public Integer call() throws IOException {
    RunSetup setup = invocation.setup(profile).withModel(model).set(overrides.assignments);
    String state = pipeline().replace(setup.profile());
    invocation.terminal().result("running " + profile + ", " + state);
    return 0;
  }
}

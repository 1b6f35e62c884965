package org.efferent.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.efferent.runtime.live.RunSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    abbreviateSynopsis = true,
    description = "Run a profile live, with its console.")
final class RunCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Mixin DeviceOptions devices = new DeviceOptions();

  @Mixin RunOptions options = new RunOptions();

  RunCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    devices.checkAgainst(options.replay);
    RunSetup setup =
        options.toRun(devices.applyTo(invocation.setup(profile), invocation), invocation);
    options.liveRun(invocation).run(setup, () -> {});
    return 0;
  }
}

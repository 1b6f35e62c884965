package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.efferent.engine.Status.StageStatus;
import org.efferent.runtime.live.RunSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    abbreviateSynopsis = true,
    description = "Show what each stage would give, or what is wrong.")
final class CheckCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Option(names = "--model", paramLabel = "M", description = "Check that this model fits too.")
  @Nullable Path model;

  @Option(names = "--replay", paramLabel = "FILE", description = "Take a recording as the source.")
  @Nullable Path replay;

  @Mixin DeviceOptions devices = new DeviceOptions();

  @Mixin SetOption overrides = new SetOption();

  @Mixin ReadingOptions reading = new ReadingOptions();

  CheckCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    devices.checkAgainst(replay);
    RunSetup setup =
        devices
            .applyTo(invocation.setup(profile), invocation)
            .withModel(model)
            .replaying(replay)
            .reading(reading.entries())
            .set(overrides.assignments);
    invocation.surveyReplay(setup, Double.POSITIVE_INFINITY);
    List<StageStatus> stages = invocation.lab().check(setup.profile());
    invocation
        .terminal()
        .table(
            stages.stream().map(s -> List.of(s.id(), s.type(), s.output(), s.reason())).toList());
    return 0;
  }
}

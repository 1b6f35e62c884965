package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Plan;
import org.efferent.packager.Packager;
import org.efferent.runtime.live.RunSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "package",
    abbreviateSynopsis = true,
    description = "Write a folder that runs a profile by itself, with only Java.")
final class PackageCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Option(names = "--model", paramLabel = "M", description = "The model, if not the profile's.")
  @Nullable Path model;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write. It may be empty, or an earlier package.")
  Path out = Path.of("");

  @Option(
      names = "--with-training",
      description = "Add DJL and PyTorch, so that the package can calibrate networks.")
  boolean training;

  @Option(
      names = "--without-console",
      description = "Leave out the lab console and the Web Console. The wearer's page stays.")
  boolean withoutConsole;

  @Option(
      names = "--platform",
      paramLabel = "NAME",
      description =
          "What DJL, if it is needed, will run on, such as linux-aarch64. Default: this machine.")
  String platform = "";

  @Mixin DeviceOptions devices = new DeviceOptions();

  @Mixin SetOption overrides = new SetOption();

  PackageCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    if (out.toString().isEmpty()) {
      throw new RefusedException("--out is empty; name a folder");
    }
    RunSetup setup =
        devices
            .applyTo(invocation.setup(profile), invocation)
            .withModel(model)
            .set(overrides.assignments);
    // It comes first, as it also explains why a person's model does not fit.
    if (invocation.deviceTypes().hasSimulatedSource(setup.profile())) {
      invocation
          .terminal()
          .note(
              "Warning: the source is simulated, so this package will read no device. Name your"
                  + " own with --source TYPE, as in --source cyton.");
    }
    // No signature here may name the packager: picocli would load it for every command.
    Packager packager;
    try {
      packager = invocation.platform().service(Packager.class);
    } catch (NoClassDefFoundError absent) {
      throw new RefusedException("this copy lacks the packager bundle; use a whole build");
    }
    Packager.Contents contents;
    try {
      contents =
          packager.write(
              new Packager.Order(
                  OutputFiles.stem(setup.file()),
                  setup.profile(),
                  out,
                  training,
                  platform,
                  !withoutConsole));
    } catch (IOException failure) {
      throw OutputFiles.unwritten(out, failure);
    }
    Terminal terminal = invocation.terminal();
    terminal.note(
        String.format(
            Locale.ROOT,
            "Packaged %d bundles in %.1f MB, for %s.",
            contents.bundles(),
            contents.bytes() / 1e6,
            contents.platform().isEmpty() ? "x86-64 or ARM64" : contents.platform()));
    noteCalibration(setup);
    terminal.note("Start it with " + out.resolve("efferent") + ", or install efferent.service.");
    terminal.result(out.toString());
    return 0;
  }

  private void noteCalibration(RunSetup setup) {
    Plan plan =
        Plan.of(setup.awaitingModel().profile(), invocation.platform().service(Catalog.class));
    if (plan.awaitsModel()) {
      invocation
          .terminal()
          .note("It has no model, so it will wait to be calibrated in its console.");
      if (!training && plan.decoder().trainsSlowly()) {
        invocation.terminal().note("To calibrate a network there, package it --with-training.");
      }
    }
  }
}

package org.efferent.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.efferent.lab.editing.PackageFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What {@code run} is in a package. */
@Command(
    name = "run",
    abbreviateSynopsis = true,
    description = "Run this package, with its console. The word run may be left out.")
final class PackagedRunCommand implements Callable<Integer> {
  private final Invocation invocation;
  private final PackageFolder folder;

  @Mixin RunOptions options = new RunOptions();

  PackagedRunCommand(Invocation invocation, PackageFolder folder) {
    this.invocation = invocation;
    this.folder = folder;
  }

  @Override
  public Integer call() throws IOException {
    options.liveRun(invocation).runPackage(folder, setup -> options.toRun(setup, invocation));
    return 0;
  }
}

package org.efferent.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.efferent.engine.Engine;
import org.efferent.engine.ProfileChanges;
import org.efferent.engine.Tap;
import org.efferent.engine.profile.ProfileWatch;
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
  @SuppressWarnings("try") // The tap works by being open.
  public Integer call() throws IOException {
    Engine engine = invocation.platform().service(Engine.class);
    Keeper keeper = new Keeper(folder, invocation.home(), engine::alarm);
    invocation.platform().service(ProfileChanges.class).listen(keeper::changed);
    try (Tap decisions = engine.observe(keeper)) {
      new LiveRun(invocation, options, origin(keeper)).run(() -> {});
    }
    return 0;
  }

  private LiveRun.Origin origin(Keeper keeper) {
    return new LiveRun.Origin() {
      @Override
      public Setup start(Consumer<Setup> attempt) {
        Setup started = keeper.start(setup -> options.toRun(setup, invocation), attempt);
        // A fallback is not what --arm meant: its limits may be older and wider.
        options.arm &= !keeper.fellBack();
        return started;
      }

      @Override
      public void watching(ProfileWatch watch) {
        keeper.follow(watch::applied);
      }
    };
  }
}

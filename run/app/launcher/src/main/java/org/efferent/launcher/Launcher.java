package org.efferent.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.osgi.framework.BundleException;

/** Runs one command in a framework of its own, and exits with the command's status. */
public final class Launcher {
  private static final int FAILED = 1;
  private static final int REFUSED = 2;
  private static final int INTERRUPTED = 130;
  private static final long PATIENCE_SECONDS = 5;

  private Launcher() {}

  /** Starts the distribution that this class's jar lies in. */
  public static void main(String[] arguments) {
    Path home = home();
    if (QuickStop.succeeds(arguments, home, System.out)) {
      return;
    }
    // The command writes to the process's own streams. Whatever else prints is a library's chatter.
    PrintStream user = System.err;
    PrintStream log = new PrintStream(new BoundedLog(home.resolve("framework.log")), true, UTF_8);
    System.setOut(log);
    System.setErr(log);
    int status = FAILED;
    try {
      Optional<String> damage =
          startsPackage(arguments) ? PackageChecksums.damageIn(folder()) : Optional.empty();
      damage.ifPresent(text -> user.println("efferent: " + text));
      status = damage.isPresent() ? REFUSED : run(new Distribution(folder(), home), arguments);
    } catch (IOException
        | BundleException
        | URISyntaxException
        | RuntimeException
        | LinkageError broken) {
      broken.printStackTrace(log);
      user.println("efferent: cannot start (" + broken + "); build or unpack Efferent again");
    }
    System.exit(status);
  }

  /** Only a run is checked: the emergency stop must neither wait nor fail for a damaged model. */
  private static boolean startsPackage(String[] arguments) {
    return Boolean.getBoolean("efferent.packaged")
        && arguments.length > 0
        && arguments[0].equals("run");
  }

  private static int run(Distribution distribution, String[] arguments)
      throws IOException, BundleException {
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Optional<ClassArchive> archive = ClassArchive.missing();
    archive.ifPresent(ClassArchive::allowRecording);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> leave(distribution, status, archive)));
    try {
      ToIntFunction<String[]> command = distribution.start();
      status.complete(command.applyAsInt(arguments));
      return status.join();
    } finally {
      status.complete(FAILED);
    }
  }

  /** On a signal, lets the command make the devices safe and finish before any bundle stops. */
  private static void leave(
      Distribution distribution,
      CompletableFuture<Integer> status,
      Optional<ClassArchive> archive) {
    boolean signalled = !status.isDone();
    if (signalled) {
      distribution.interruptCommand();
    }
    int outcome = status.completeOnTimeout(INTERRUPTED, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    if (outcome == 0) {
      // The command has closed its devices, and the bundles' classes are still loaded.
      archive.ifPresent(ClassArchive::writeIfRecorded);
    }
    distribution.stop();
    if (signalled) {
      // A signal is how a live run normally ends, so the command's status stands, not the signal's.
      Runtime.getRuntime().halt(outcome);
    }
  }

  private static Path folder() throws URISyntaxException {
    Path jar = Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return jar.resolveSibling("..").normalize();
  }

  private static Path home() {
    String chosen = System.getenv().getOrDefault("EFFERENT_HOME", "");
    String user = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (chosen.isEmpty() ? Path.of(user, ".efferent") : Path.of(chosen)).toAbsolutePath();
  }
}

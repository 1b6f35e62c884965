package org.efferent.console.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Where the console was opened. It outlasts an update of this bundle, but not the framework. */
record Opening(int port, Path home) {

  static Optional<Opening> recall(BundleContext context) {
    try {
      String[] fields = Files.readString(file(context)).split("\n", 2);
      return Optional.of(new Opening(Integer.parseInt(fields[0]), Path.of(fields[1])));
    } catch (IOException neverOpened) {
      return Optional.empty();
    }
  }

  void remember(BundleContext context) throws IOException {
    Files.writeString(file(context), port + "\n" + home);
  }

  private static Path file(BundleContext context) {
    return context.getDataFile("opened-" + context.getProperty(Constants.FRAMEWORK_UUID)).toPath();
  }
}

package org.efferent.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the public recordings that lie beside a checkout, for tests that skip without them. */
public final class SharedData {
  private SharedData() {}

  /** A file or folder under {@code ../shared/data}, if it is there. */
  public static Optional<Path> find(String name) {
    Path checkout = Path.of(System.getProperty("efferent.checkout", ".")).toAbsolutePath();
    return Optional.of(checkout.normalize().resolveSibling("shared/data").resolve(name))
        .filter(Files::exists);
  }
}

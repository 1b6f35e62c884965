package org.efferent.packager.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** The texts that this bundle carries. */
final class TextResources {
  private TextResources() {}

  /** With Unix's line ends, even if it was checked out on Windows. */
  static String text(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(TextResources.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "");
    }
  }
}

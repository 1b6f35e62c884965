package org.efferent.packager.folder;

import java.io.IOException;
import java.nio.file.Path;

/** A package's systemd unit. */
final class SystemdUnit {
  private SystemdUnit() {}

  static String text(String name, Path folder) throws IOException {
    String launcher =
        folder
            .toAbsolutePath()
            .normalize()
            .resolve("efferent")
            .toString()
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("%", "%%")
            .replace("$", "$$");
    return TextResources.text("efferent.service")
        .replace("@name@", PackageDraft.plain(name))
        .replace("@launcher@", launcher);
  }
}

package org.efferent.lab.training;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/**
 * Writes out the plug-ins that run now. Their folder would not do: a jar there may be half copied,
 * or a version that was refused.
 */
final class PluginCopies {
  private PluginCopies() {}

  static void write(BundleContext context, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Bundle bundle : context.getBundles()) {
      // The launcher installs the distribution's own bundles by reference.
      boolean added = bundle.getBundleId() != 0 && !bundle.getLocation().startsWith("reference:");
      if (added && bundle.getState() == Bundle.ACTIVE) {
        try (ZipOutputStream jar =
            new ZipOutputStream(
                new BufferedOutputStream(
                    Files.newOutputStream(folder.resolve(bundle.getBundleId() + ".jar"))))) {
          jar.setLevel(Deflater.NO_COMPRESSION);
          copy(bundle, "/", jar);
        }
      }
    }
  }

  private static void copy(Bundle bundle, String folder, ZipOutputStream jar) throws IOException {
    Enumeration<String> paths = bundle.getEntryPaths(folder);
    if (paths == null) {
      return;
    }
    for (String path : Collections.list(paths)) {
      jar.putNextEntry(new ZipEntry(path));
      if (path.endsWith("/")) {
        copy(bundle, path, jar);
      } else {
        URL entry = bundle.getEntry(path);
        try (InputStream in = entry.openStream()) {
          in.transferTo(jar);
        }
      }
    }
  }
}

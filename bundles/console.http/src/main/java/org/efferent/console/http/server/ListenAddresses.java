package org.efferent.console.http.server;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.efferent.console.Reach;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** Where the console was opened. It outlasts an update of this bundle, but not the framework. */
record ListenAddresses(int port, Path home, @Nullable Reach reach) {

  static Optional<ListenAddresses> recall(BundleContext context) {
    Properties fields = new Properties();
    try (Reader in = Files.newBufferedReader(file(context))) {
      fields.load(in);
    } catch (IOException neverOpened) {
      return Optional.empty();
    }
    Path store = path(fields, "tls.store");
    Reach reach =
        store == null
            ? null
            : new Reach(
                fields.getProperty("tls.address"),
                Integer.parseInt(fields.getProperty("tls.port")),
                store,
                path(fields, "tls.key"),
                path(fields, "tls.passwordFile"));
    return Optional.of(
        new ListenAddresses(
            Integer.parseInt(fields.getProperty("port")),
            Path.of(fields.getProperty("home")),
            reach));
  }

  void remember(BundleContext context) throws IOException {
    Properties fields = new Properties();
    put(fields, "port", port);
    put(fields, "home", home);
    if (reach != null) {
      put(fields, "tls.address", reach.address());
      put(fields, "tls.port", reach.port());
      put(fields, "tls.store", reach.store());
      put(fields, "tls.key", reach.key());
      put(fields, "tls.passwordFile", reach.passwordFile());
    }
    try (Writer out = Files.newBufferedWriter(file(context))) {
      fields.store(out, null);
    }
  }

  private static void put(Properties fields, String name, @Nullable Object value) {
    if (value != null) {
      fields.setProperty(name, value.toString());
    }
  }

  private static @Nullable Path path(Properties fields, String name) {
    return fields.containsKey(name) ? Path.of(fields.getProperty(name)) : null;
  }

  private static Path file(BundleContext context) {
    return context.getDataFile("opened-" + context.getProperty(Constants.FRAMEWORK_UUID)).toPath();
  }
}

package org.efferent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.ToIntFunction;
import org.efferent.lab.editing.Profiles;
import org.efferent.runtime.live.FrameworkServices;
import org.efferent.runtime.live.Interruption;
import org.osgi.annotation.bundle.Header;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/**
 * Offers the launcher two services: the command line, and a {@code Runnable} that interrupts it. It
 * needs no other bundle started, so help and the emergency stop are quick.
 */
@Header(name = Constants.BUNDLE_ACTIVATOR, value = "${@class}")
public final class CommandActivator implements BundleActivator {

  @Override
  public void start(BundleContext context) {
    // The launcher has pointed System.out and System.err at its log.
    Terminal terminal =
        new Terminal(
            new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8),
            new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8),
            Boolean.parseBoolean(context.getProperty("efferent.terminal")));
    Path home = Path.of(context.getProperty("efferent.home"));
    Invocation invocation =
        new Invocation(
            new FrameworkServices(context, terminal::note),
            terminal,
            new Interruption(),
            new Profiles(Path.of(context.getProperty("efferent.configs")), home),
            home);
    Efferent command = new Efferent(invocation, context.getBundle().getVersion().toString());
    context.registerService(ToIntFunction.class.getName(), command, null);
    context.registerService(Runnable.class, invocation.interruption()::arrive, null);
  }

  @Override
  public void stop(BundleContext context) {}
}

package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.runtime.live.RunningInstances;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that acts on a running pipeline. */
abstract class RemoteCommand implements Callable<Integer> {
  final Invocation invocation;

  @Option(names = "--port", paramLabel = "N", description = "The port of the pipeline's console.")
  @Nullable Integer port;

  RemoteCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  /** The pipeline on {@code --port}, or else all that are running; at least one. */
  final List<ApiClient> pipelines() throws IOException {
    Path home = invocation.home();
    if (port != null) {
      ConsolePorts.requireValid(port);
      return List.of(new ApiClient(port, home));
    }
    List<Integer> ports = new RunningInstances(home).ports();
    if (ports.isEmpty()) {
      throw new IOException(
          "no pipeline is running from " + home + "; start one with efferent run or efferent demo");
    }
    return ports.stream().map(running -> new ApiClient(running, home)).toList();
  }

  /** The one pipeline that is meant, or a refusal if that is unclear. */
  final ApiClient pipeline() throws IOException {
    List<ApiClient> all = pipelines();
    if (all.size() > 1) {
      throw new RefusedException(
          "pipelines are running on ports %s; choose one with --port",
          all.stream().map(one -> String.valueOf(one.port())).collect(Collectors.joining(", ")));
    }
    return all.get(0);
  }
}

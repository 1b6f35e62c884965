package org.efferent.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;
import picocli.CommandLine.Command;

/**
 * The launcher sends a stop itself. This runs only if that went wrong, to try again and say why.
 */
@Command(name = "stop", description = "Emergency stop, of every running pipeline unless --port.")
final class StopCommand extends RemoteCommand {
  StopCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public Integer call() throws IOException {
    // A thread each, so that a pipeline that hangs delays no other's stop.
    List<CompletableFuture<Boolean>> stops = new ArrayList<>();
    for (ApiClient pipeline : pipelines()) {
      stops.add(
          CompletableFuture.supplyAsync(() -> stop(pipeline), work -> new Thread(work).start()));
    }
    return stops.stream().map(CompletableFuture::join).toList().contains(false) ? 1 : 0;
  }

  private boolean stop(ApiClient pipeline) {
    try {
      invocation.terminal().result(pipeline.order("stop") + " (port " + pipeline.port() + ")");
      return true;
    } catch (IOException | RefusedException failure) {
      invocation.terminal().note("efferent: NOT stopped: " + Messages.cause(failure));
      return false;
    }
  }
}

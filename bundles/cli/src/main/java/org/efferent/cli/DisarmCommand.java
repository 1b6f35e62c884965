package org.efferent.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "disarm", description = "Hold the actuators until they are armed.")
final class DisarmCommand extends RemoteCommand {
  DisarmCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public Integer call() throws IOException {
    invocation.terminal().result(pipeline().order("disarm"));
    return 0;
  }
}

package org.efferent.cli;

import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "arm", description = "Let the actuators move. It clears an earlier emergency stop.")
final class ArmCommand extends RemoteCommand {
  ArmCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public Integer call() throws IOException {
    invocation.terminal().result(pipeline().order("arm"));
    return 0;
  }
}

package org.efferent.cli;

import java.io.IOException;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "adaptation",
    description =
        "Freeze or resume an adaptive decoder's learning, or reset it to the calibration.")
final class AdaptationCommand extends RemoteCommand {
  @Parameters(paramLabel = "ACTION", description = "freeze, resume or reset.")
  String action = "";

  AdaptationCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public Integer call() throws IOException {
    String word = action.toLowerCase(Locale.ROOT);
    String learning = "learning is " + pipeline().adapt(word);
    invocation.terminal().result(word.equals("reset") ? "reset; " + learning : learning);
    return 0;
  }
}

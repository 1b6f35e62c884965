package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.efferent.engine.profile.ProfileFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "save", description = "Write the running pipeline's configuration as a profile.")
final class SaveCommand extends RemoteCommand {
  private static final String JSON_OPENING = "\\uFEFF?\\s*[{/]";

  @Parameters(paramLabel = "FILE", description = "The profile to write.")
  Path file = Path.of("");

  SaveCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public Integer call() throws IOException {
    OutputFiles.checkReplaces(file, "profile", JSON_OPENING);
    ProfileFile.write(pipeline().profile(), file);
    invocation.terminal().result(file.toString());
    return 0;
  }
}

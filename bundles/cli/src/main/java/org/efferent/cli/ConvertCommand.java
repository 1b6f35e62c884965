package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    abbreviateSynopsis = true,
    description = "Write a recording in another format.")
final class ConvertCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "FILE", description = "A recording, folder or zip.")
  Path source = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "A .csv, .edf, .bdf, .xdf, .mat or .npz file. Several takes go to a folder named by"
              + " its stem.")
  Path out = Path.of("");

  @Option(names = "--force", description = "Replace files that exist, but never an input.")
  boolean force;

  @Mixin ReadingOptions reading = new ReadingOptions();

  ConvertCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    try (InputRecordings inputs =
        new InputRecordings(invocation, List.of(source), reading.hints())) {
      List<Path> outputs = OutputFiles.convertedFiles(inputs.members(), out);
      for (Path output : outputs) {
        OutputFiles.check("OUT", output, inputs.files());
        if (!force && Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
          throw new RefusedException("%s exists; choose another name, or add --force", output);
        }
      }
      List<Recording> takes = inputs.takes();
      for (int t = 0; t < takes.size(); t++) {
        Recording take = takes.get(t);
        try {
          invocation.recordings().write(take, outputs.get(t)).forEach(n -> inputs.note(take, n));
        } catch (IOException failure) {
          throw OutputFiles.unwritten(outputs.get(t), failure);
        }
        inputs.survey(take, Double.POSITIVE_INFINITY);
        invocation.terminal().result(outputs.get(t).toString());
      }
    }
    return 0;
  }
}

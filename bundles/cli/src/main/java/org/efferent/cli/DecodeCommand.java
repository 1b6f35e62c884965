package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.runtime.live.RunSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    abbreviateSynopsis = true,
    description = "Write the decoder's outputs for recordings as CSV.")
final class DecodeCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings; each starts from fresh state.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--model", paramLabel = "M", description = "The model, if not the profile's.")
  @Nullable Path model;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for <each file's stem>.csv, or <its stem>/<each take>.csv.")
  Path folder = Path.of("");

  @Option(names = "--whole", description = "Take each file as one gesture.")
  boolean whole;

  @Mixin SetOption overrides = new SetOption();

  @Mixin ReadingOptions reading = new ReadingOptions();

  DecodeCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    RunSetup setup = invocation.setup(profile).withModel(model).set(overrides.assignments);
    try (InputRecordings inputs = new InputRecordings(invocation, files, reading.hints())) {
      List<Path> outputs = OutputFiles.decisionFiles(inputs.members(), folder);
      List<Path> read = Stream.concat(inputs.files().stream(), setup.inputs().stream()).toList();
      for (Path output : outputs) {
        OutputFiles.check("--out", output, read);
        OutputFiles.checkSparesRecording(output, this::isRecording);
      }
      (whole ? invocation.lab().whole() : invocation.lab())
          .decode(setup.profile(), inputs.takes(), outputs, inputs.progress());
      outputs.forEach(output -> invocation.terminal().result(output.toString()));
    }
    return 0;
  }

  private boolean isRecording(Path file) {
    return Stream.of(Hints.NONE, reading.hints()).anyMatch(hints -> reads(file, hints));
  }

  private boolean reads(Path file, Hints hints) {
    try {
      return !invocation.recordings().openAll(file, hints).isEmpty();
    } catch (RefusedException unreadable) {
      return false;
    }
  }
}

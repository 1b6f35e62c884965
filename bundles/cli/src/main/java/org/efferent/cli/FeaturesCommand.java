package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.efferent.runtime.live.RunSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "features",
    abbreviateSynopsis = true,
    description = "Write what reaches the decoder, with the truth, as NumPy arrays.")
final class FeaturesCommand implements Callable<Integer> {
  /** A zip whose first entry is {@code x}. */
  private static final String OPENING = "(?s)PK.{10,28}x\\.npy";

  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "Recordings.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for <each file's stem>.npz, or <its stem>/<each take>.npz.")
  Path folder = Path.of("");

  @Option(names = "--whole", description = "Take each file as one gesture.")
  boolean whole;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "The model of the stages before the decoder. Default: fit them to FILE.")
  @Nullable Path model;

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Mixin SetOption overrides = new SetOption();

  FeaturesCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    RunSetup setup = invocation.setup(profile).withModel(model).set(overrides.assignments);
    try (InputRecordings inputs = new InputRecordings(invocation, files, reading.hints())) {
      List<Path> outputs = OutputFiles.oneEach(inputs.members(), folder, "export", ".npz");
      List<Path> read = Stream.concat(inputs.files().stream(), setup.inputs().stream()).toList();
      for (Path output : outputs) {
        OutputFiles.check("--out", output, read);
        OutputFiles.checkReplaces(output, "file of features", OPENING);
      }
      (whole ? invocation.lab().whole() : invocation.lab())
          .exportFeatures(setup.profile(), inputs.takes(), outputs, inputs.progress());
      outputs.forEach(output -> invocation.terminal().result(output.toString()));
    }
    return 0;
  }
}

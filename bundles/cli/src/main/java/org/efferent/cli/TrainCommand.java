package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.efferent.runtime.live.RunSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "train",
    abbreviateSynopsis = true,
    description = "Fit a profile's trainable stages to recordings.")
final class TrainCommand implements Callable<Integer> {
  /** A model is a zip that begins with its manifest; any other zip may hold recordings. */
  static final String MODEL_OPENING = "(?s)PK.*manifest\\.json";

  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings with labels or targets.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--model", required = true, paramLabel = "M", description = "The file to write.")
  Path model = Path.of("");

  @Option(names = "--from", paramLabel = "M0", description = "A model to fine-tune.")
  @Nullable Path from;

  @Option(names = "--whole", description = "Take each file as one gesture.")
  boolean whole;

  @Mixin SetOption overrides = new SetOption();

  @Mixin ReadingOptions reading = new ReadingOptions();

  TrainCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    RunSetup setup = invocation.setup(profile).set(overrides.assignments);
    try (InputRecordings inputs = new InputRecordings(invocation, files, reading.hints())) {
      OutputFiles.check(
          "--model",
          model,
          Stream.concat(
                  inputs.files().stream().filter(Files::isRegularFile), Stream.of(setup.file()))
              .toList());
      OutputFiles.checkReplaces(model, "model", MODEL_OPENING);
      String learnt =
          (whole ? invocation.lab().whole() : invocation.lab())
              .train(
                  setup.profile(),
                  inputs.takes(),
                  Optional.ofNullable(from),
                  model,
                  inputs.progress());
      invocation.terminal().result(learnt);
    }
    return 0;
  }
}

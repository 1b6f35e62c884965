package org.efferent.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. It takes the arguments and gives the exit status. */
@Command(
    name = "efferent",
    description = "Turns nerve, muscle and motion signals into movement. Start with: efferent demo",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 done, 1 failed, 2 bad input or usage.")
final class Efferent implements ToIntFunction<String[]> {
  private static final int FAILED = 1;
  private static final int REFUSED = 2;
  private static final int INTERRUPTED = 130;
  private static final List<String> NOT_PACKAGED =
      List.of("demo", "bench", "package", "profiles", "new-plugin", "evaluate", "rank");

  private final Invocation invocation;
  private final String version;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean showVersion;

  Efferent(Invocation invocation, String version) {
    this.invocation = invocation;
    this.version = version;
  }

  @Override
  public int applyAsInt(String[] arguments) {
    CommandLine line = commandLine(arguments.length == 0 ? "" : arguments[0]);
    if (arguments.length == 0) {
      line.usage(line.getErr());
      return REFUSED;
    }
    try {
      return line.execute(arguments[0].equals("help") ? asHelp(arguments) : arguments);
    } catch (VirtualMachineError | LinkageError | AssertionError fatal) {
      return explain(fatal);
    } finally {
      invocation.terminal().draw("");
    }
  }

  /** {@code help COMMAND} means {@code COMMAND --help}. */
  private static String[] asHelp(String[] arguments) {
    return Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new);
  }

  private CommandLine commandLine(String first) {
    CommandLine line = new CommandLine(this);
    boolean packaged = invocation.platform().packageFolder().isPresent();
    // Picocli loads the types that a command names, and a package lacks those of an evaluation.
    List<Object> commands =
        Stream.of(
                new DemoCommand(invocation),
                invocation
                    .platform()
                    .packageFolder()
                    .<Object>map(folder -> new PackagedRunCommand(invocation, folder))
                    .orElseGet(() -> new RunCommand(invocation)),
                new TrainCommand(invocation),
                new DecodeCommand(invocation),
                new FeaturesCommand(invocation),
                packaged ? null : new EvaluateCommand(invocation, version),
                packaged ? null : new CellCommand(invocation),
                new TrainingJobCommand(invocation),
                new InfoCommand(invocation),
                new ConvertCommand(invocation),
                new RankCommand(invocation),
                new DevicesCommand(invocation),
                new DoctorCommand(invocation),
                new BenchCommand(invocation),
                new PackageCommand(invocation),
                new ProfilesCommand(invocation),
                new CheckCommand(invocation),
                new SettingsCommand(invocation),
                new NewPluginCommand(invocation),
                new StatusCommand(invocation),
                new LogCommand(invocation),
                new SetCommand(invocation),
                new SwitchCommand(invocation),
                new ArmCommand(invocation),
                new DisarmCommand(invocation),
                new StopCommand(invocation),
                new AdaptationCommand(invocation),
                new SaveCommand(invocation))
            .filter(Objects::nonNull)
            .toList();
    // Picocli is slow to read a command's options, so it is given only the one that is named.
    List<Object> named =
        commands.stream().filter(command -> nameOf(command).equals(first)).toList();
    (named.isEmpty() ? commands : named).forEach(line::addSubcommand);
    if (packaged) {
      NOT_PACKAGED.forEach(line.getCommandSpec()::removeSubcommand);
      line.getCommandSpec()
          .usageMessage()
          .description(
              "With no command, runs this package; efferent run --help lists the options.");
    }
    line.getCommandSpec().version("Efferent " + version);
    return line.setExpandAtFiles(false)
        .setOut(invocation.terminal().out())
        .setErr(invocation.terminal().err())
        .setParameterExceptionHandler((misuse, arguments) -> explain(misuse))
        .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure));
  }

  private static String nameOf(Object command) {
    return command.getClass().getAnnotation(Command.class).name();
  }

  private int explain(Throwable failure) {
    if (failure instanceof CancellationException) {
      return say("interrupted", INTERRUPTED);
    }
    if (failure instanceof ParameterException misuse) {
      return say(usage(misuse), REFUSED);
    }
    if (failure instanceof RefusedException || failure instanceof InvalidPathException) {
      return say(String.valueOf(failure.getMessage()), REFUSED);
    }
    if (failure instanceof FileSystemException denied && denied.getFile() != null) {
      String fix = "check its permissions, and the disk's free space";
      return say("%s: %s; %s".formatted(denied.getFile(), Messages.cause(denied), fix), FAILED);
    }
    if (failure instanceof IOException) {
      return say(Messages.cause(failure), FAILED);
    }
    if (failure instanceof OutOfMemoryError) {
      return say("out of memory; allow more, as in EFFERENT_JAVA_OPTS=-Xmx4g", FAILED);
    }
    failure.printStackTrace(System.err);
    Path log = invocation.home().resolve("framework.log");
    return say(Messages.cause(failure) + "; the details are in " + log, FAILED);
  }

  private int say(String message, int status) {
    invocation.terminal().note("efferent: " + message);
    return status;
  }

  private static String usage(ParameterException misuse) {
    CommandLine command = misuse.getCommandLine();
    if (misuse instanceof UnmatchedArgumentException stray && !stray.getUnmatched().isEmpty()) {
      String word = stray.getUnmatched().get(0);
      if (stray.isUnknownOption()) {
        List<String> options =
            command.getCommandSpec().options().stream().map(o -> o.longestName()).toList();
        return "there is no option "
            + Messages.quote(word)
            + "; "
            + Messages.suggest(word, options);
      }
      if (command.getParent() == null) {
        if (NOT_PACKAGED.contains(word)) {
          return "a package has no command " + word + "; use a whole installation of Efferent";
        }
        Set<String> commands = command.getHelp().subcommands().keySet();
        return "there is no command "
            + Messages.quote(word)
            + "; "
            + Messages.suggest(word, commands);
      }
    }
    return misuse.getMessage() + "; see " + command.getCommandSpec().qualifiedName() + " --help";
  }
}

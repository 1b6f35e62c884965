package org.efferent.acceptance.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Every command with its arguments and options, from the annotations that parse them. */
public final class CommandsPage {
  private static final String INTRODUCTION =
      """
      `efferent COMMAND --help` prints the same for one command. [Running Efferent](running.md) describes how the commands behave,
      their exit status and their environment.
      """;
  private static final String READING = "Reading options";
  private static final List<String> HEADER = List.of("Argument", "Meaning");

  private CommandsPage() {}

  public static String of(BuiltBundles bundles) throws Exception {
    Map<String, CommandSpec> commands = commands(bundles);
    Page page = new Page("Commands", INTRODUCTION);
    page.table(
        List.of("Command", "Does"),
        commands.values().stream()
            .map(command -> List.of(Page.link(command.name(), command.name()), summary(command)))
            .toList());
    List<OptionSpec> reading =
        commands.get("train").options().stream().filter(option -> option.group() != null).toList();
    commands.values().forEach(command -> describe(page, command, reading));
    return page.heading(2, READING)
        .block(
            "[Recordings](recordings.md#reading-options) explains these, and the order in which they apply.")
        .table(HEADER, reading.stream().map(CommandsPage::row).toList())
        .toString();
  }

  /** A package's own {@code run} takes the options of the usual one, so it is left out. */
  private static Map<String, CommandSpec> commands(BuiltBundles bundles) throws Exception {
    Map<String, CommandSpec> commands = new TreeMap<>();
    for (Class<?> type : bundles.classes("org.efferent.cli")) {
      Command command = type.getDeclaredAnnotation(Command.class);
      if (command != null
          && !command.hidden()
          && command.name().matches("(?!efferent)[a-z-]+")
          && !type.getSimpleName().startsWith("Packaged")) {
        commands.put(
            command.name(), CommandSpec.forAnnotatedObject(bundles.withoutCollaborators(type)));
      }
    }
    return commands;
  }

  private static void describe(Page page, CommandSpec command, List<OptionSpec> reading) {
    List<ArgSpec> arguments = new ArrayList<>(command.positionalParameters());
    arguments.addAll(command.options());
    arguments.removeIf(ArgSpec::hidden);
    List<String> shared = reading.stream().map(CommandsPage::label).toList();
    boolean reads = arguments.stream().map(CommandsPage::label).toList().containsAll(shared);
    String synopsis = synopsis(command.name(), arguments);
    if (reads) {
      arguments.removeIf(argument -> shared.contains(label(argument)));
    }
    page.heading(2, command.name())
        .block(summary(command))
        .block(Page.code(synopsis))
        .table(HEADER, arguments.stream().map(CommandsPage::row).toList())
        .block(reads ? "It also takes the " + Page.link("reading options", READING) + "." : "")
        .block(text(command.usageMessage().footer()));
  }

  private static String synopsis(String name, List<ArgSpec> arguments) {
    String named =
        arguments.stream()
            .filter(argument -> argument.isPositional() || argument.required())
            .map(
                argument ->
                    argument.required() ? " " + label(argument) : " [" + label(argument) + "]")
            .collect(Collectors.joining());
    boolean more =
        arguments.stream().anyMatch(argument -> argument.isOption() && !argument.required());
    return "efferent " + name + named + (more ? " [OPTIONS]" : "");
  }

  private static String summary(CommandSpec command) {
    return text(command.usageMessage().description());
  }

  private static List<String> row(ArgSpec argument) {
    return List.of(Page.code(label(argument)), text(argument.description()));
  }

  private static String label(ArgSpec argument) {
    String value = argument.paramLabel() + (argument.arity().max() > 1 ? "..." : "");
    if (argument instanceof OptionSpec option) {
      return option.longestName() + (option.arity().max() == 0 ? "" : " " + value);
    }
    return value;
  }

  private static String text(String... lines) {
    return Page.plain(String.join(" ", lines).replace("%n", " ").strip());
  }
}

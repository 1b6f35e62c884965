package org.efferent.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --set} option of every command that takes a profile. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "ID.KEY=VALUE",
      description = "Override a setting. Repeatable; write a list with commas.")
  List<String> assignments = new ArrayList<>();
}

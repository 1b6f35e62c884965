package org.efferent.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.efferent.api.Words;
import org.efferent.lab.RecordingSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Describe a recording.")
final class InfoCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "FILE", description = "A recording.")
  Path file = Path.of("");

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  InfoCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    RecordingSummary summary = RecordingSummary.of(invocation.open(List.of(file)).get(0));
    if (json) {
      invocation.terminal().json(summary);
      return 0;
    }
    String length = summary.samples() + " (" + Words.number(summary.seconds()) + " s)";
    invocation
        .terminal()
        .table(
            List.of(
                List.of("format", summary.format()),
                List.of("rate", Words.number(summary.rate()) + " Hz"),
                List.of("channels", listed(summary.channels())),
                List.of("samples", length),
                List.of("labels", listed(summary.labels())),
                List.of("targets", listed(summary.targets()))));
    return 0;
  }

  private static String listed(List<String> names) {
    return names.isEmpty() ? "none" : names.size() + ": " + String.join(", ", names);
  }
}

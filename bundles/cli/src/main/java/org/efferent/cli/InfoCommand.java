package org.efferent.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.efferent.lab.RecordingSummary;
import org.efferent.support.Messages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "info", abbreviateSynopsis = true, description = "Describe a recording.")
final class InfoCommand implements Callable<Integer> {
  private static final int MAX_LISTED = 128;

  private final Invocation invocation;

  @Parameters(paramLabel = "FILE", description = "A recording, folder or zip.")
  Path file = Path.of("");

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin ReadingOptions reading = new ReadingOptions();

  InfoCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    RecordingSummary summary =
        RecordingSummary.of(
            invocation.recordings().openAll(file, reading.hints()), invocation.progress());
    if (json) {
      invocation.terminal().json(summary);
    } else {
      invocation.terminal().table(rows(summary));
    }
    summary.notices().forEach(invocation.terminal()::note);
    return 0;
  }

  private static List<List<String>> rows(RecordingSummary summary) {
    List<String> labels = new ArrayList<>();
    summary.labelCounts().forEach((label, count) -> labels.add(label + " (" + count + ")"));
    List<String> units =
        summary.units().stream().map(unit -> unit.isEmpty() ? "unknown" : unit).distinct().toList();
    String gaps = summary.gaps() + ", leaving out " + summary.lostSamples() + " samples";
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of("format", summary.format()),
                List.of("takes", String.valueOf(summary.takes())),
                List.of("rate", Messages.number(summary.rate()) + " Hz"),
                List.of("channels", listed(summary.channels())),
                List.of("units", String.join(", ", units)),
                List.of(
                    "samples",
                    summary.samples() + " (" + Messages.number(summary.seconds()) + " s)"),
                List.of("duration", summary.duration()),
                List.of("labels", listed(labels)),
                List.of("targets", listed(summary.targets())),
                List.of("markers", counted(summary.markers())),
                List.of("auxiliaries", listed(summary.auxiliaries())),
                List.of("gaps", summary.gaps() == 0 ? "none" : gaps),
                List.of("missing values", counted(summary.missingValues())),
                List.of("railed", listed(summary.railed())),
                List.of("flat", listed(summary.flat()))));
    Map<String, List<String>> others = new LinkedHashMap<>();
    summary
        .columns()
        .forEach((name, use) -> others.computeIfAbsent(use, u -> new ArrayList<>()).add(name));
    others.keySet().removeAll(List.of("channel", "auxiliary", "target"));
    others.forEach(
        (use, names) ->
            rows.add(
                List.of(use.equals("labels") ? "label column" : use, String.join(", ", names))));
    summary.tags().forEach((key, values) -> rows.add(List.of(key, listed(values))));
    return rows;
  }

  private static String counted(long count) {
    return count == 0 ? "none" : String.valueOf(count);
  }

  private static String listed(List<String> names) {
    String shown = String.join(", ", names.stream().limit(MAX_LISTED).toList());
    return names.isEmpty()
        ? "none"
        : names.size() + ": " + shown + (names.size() > MAX_LISTED ? ", ..." : "");
  }
}

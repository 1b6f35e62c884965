package org.efferent.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Show how the running pipeline stands.")
final class StatusCommand extends RemoteCommand {
  private static final List<String> KEYS =
      List.of(
          "state",
          "reason",
          "refused",
          "alarms",
          "decoder",
          "decoders",
          "decision",
          "decisions",
          "missed",
          "lostSamples",
          "latencyMs");
  private static final List<String> STAGE_KEYS = List.of("id", "status", "output", "reason");

  @Option(names = "--json", description = "Print it as GET /api/status gives it.")
  boolean json;

  StatusCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public Integer call() throws IOException {
    Map<String, Object> status = pipeline().status();
    Terminal terminal = invocation.terminal();
    if (json) {
      terminal.json(status);
      return 0;
    }
    terminal.table(
        KEYS.stream()
            .map(key -> List.of(key, text(status.get(key))))
            .filter(row -> !row.get(1).isEmpty())
            .toList());
    if (status.get("stages") instanceof List<?> stages) {
      terminal.result("");
      terminal.table(stages.stream().map(stage -> row((Map<?, ?>) stage)).toList());
    }
    return 0;
  }

  private static List<String> row(Map<?, ?> stage) {
    return STAGE_KEYS.stream().map(key -> text(stage.get(key))).toList();
  }

  private static String text(@Nullable Object value) {
    StringJoiner parts = new StringJoiner(", ");
    if (value instanceof List<?> items) {
      items.forEach(item -> parts.add(text(item)));
    } else if (value instanceof Map<?, ?> fields) {
      fields.forEach((key, field) -> parts.add(key + " " + text(field)));
    } else if (value instanceof Double number) {
      parts.add(Messages.number(number));
    } else if (value != null) {
      parts.add(value.toString());
    }
    return parts.toString();
  }
}

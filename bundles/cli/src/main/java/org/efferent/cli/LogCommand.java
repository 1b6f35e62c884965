package org.efferent.cli;

import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.efferent.api.RefusedException;
import org.efferent.runtime.EventHistory;
import org.efferent.runtime.LoggedEvent;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "log",
    description = "Show the states, faults and changes of this run and earlier ones.")
final class LogCommand implements Callable<Integer> {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS").withZone(ZoneId.systemDefault());

  private final Invocation invocation;

  @Option(names = "--json", description = "Print one JSON object a line.")
  boolean json;

  @Option(names = "--last", paramLabel = "N", description = "Show only the newest N events.")
  int last = Integer.MAX_VALUE;

  @Option(names = "--traces", description = "Show the stack trace of each fault that has one.")
  boolean traces;

  LogCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    if (last < 1) {
      throw new RefusedException("--last %d is too low; raise it to at least 1", last);
    }
    Terminal terminal = invocation.terminal();
    EventHistory history = EventHistory.read(invocation.home(), last);
    for (LoggedEvent event : history.events()) {
      if (json) {
        terminal.json(event.toJson());
      } else {
        terminal.result(line(event));
        if (traces) {
          event.field("trace").lines().forEach(frame -> terminal.result("    " + frame));
        }
      }
    }
    history.notices().forEach(terminal::note);
    if (history.events().isEmpty()) {
      terminal.note("No events in " + invocation.home() + " yet; a run or a demo logs them.");
    }
    return 0;
  }

  private static String line(LoggedEvent event) {
    StringJoiner words = new StringJoiner(" ");
    // A fault has its code under "fault", and a state its name under "state".
    String code = event.field(event.event());
    if (!code.isEmpty()) {
      words.add(event.text().isEmpty() ? code : code + ":");
    }
    if (!event.text().isEmpty()) {
      words.add(event.text());
    }
    if (!event.field("by").isEmpty()) {
      words.add("(by " + event.field("by") + ")");
    }
    return "%s  %-9s  %s".formatted(TIME.format(event.time()), event.event(), words);
  }
}

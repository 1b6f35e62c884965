package org.efferent.recording.maker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lines from a serial monitor, such as {@code 12:00:01.123 -> 627,654} or {@code a:627 b:654}. The
 * usual line sets the columns, and any other is a message or was garbled.
 */
public final class SerialLog {
  private static final String CLOCK = "received";
  private static final Pattern STAMP =
      Pattern.compile("\\[?(\\d\\d?:\\d\\d:\\d\\d[.:]\\d++)(?: ?->|])");
  private static final Pattern FIELD =
      Pattern.compile(
          "[,;|\\s]*+(?:>?([A-Za-z][\\w ().-]{0,40}?) *+[:=]\\s*+)?"
              + "([+-]?\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++)?|nan)(?![^,;|\\s])");
  private static final Pattern END = Pattern.compile("[,;|\\s]*+");

  private record Line(List<String> names, List<String> values) {}

  private SerialLog() {}

  /** The table of a file that begins so, if most of its lines have one stamped or named form. */
  public static Optional<StatedTable> of(String beginning) {
    List<String> lines = beginning.lines().filter(line -> !line.isBlank()).toList();
    if (lines.stream().filter(line -> line.contains(":") || line.contains("=")).count() < 2) {
      return Optional.empty();
    }
    Map<String, List<Line>> forms = new TreeMap<>();
    for (String text : lines) {
      Line line = parse(text);
      forms.computeIfAbsent(line.names().toString(), form -> new ArrayList<>()).add(line);
    }
    return forms.values().stream()
        .filter(same -> 2 * same.size() > lines.size())
        .map(same -> same.get(0).names())
        .filter(names -> names.stream().anyMatch(name -> !name.isEmpty()))
        .map(SerialLog::table)
        .findFirst();
  }

  private static StatedTable table(List<String> names) {
    return new StatedTable(
        "serial monitor",
        names.stream().map(StatedColumn::named).toList(),
        Optional.empty(),
        Optional.of(
            text -> {
              Line line = parse(text);
              if (line.names().equals(names)) {
                return String.join("\t", line.values());
              }
              return text.isBlank() ? "" : "message";
            }));
  }

  private static Line parse(String text) {
    Line line = new Line(new ArrayList<>(), new ArrayList<>());
    int at = 0;
    Matcher stamp = STAMP.matcher(text);
    if (stamp.lookingAt()) {
      line.names().add(CLOCK);
      line.values().add(stamp.group(1));
      at = stamp.end();
    }
    Matcher field = FIELD.matcher(text);
    while (field.region(at, text.length()).lookingAt()) {
      line.names().add(field.group(1) == null ? "" : field.group(1));
      line.values().add(field.group(2));
      at = field.end();
    }
    return END.matcher(text.substring(at)).matches() ? line : new Line(List.of(), List.of());
  }
}

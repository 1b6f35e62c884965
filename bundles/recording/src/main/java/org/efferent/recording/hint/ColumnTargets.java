package org.efferent.recording.hint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.Messages;
import org.efferent.support.recording.ForwardingCursor;

/** A take whose targets are some of its columns, as they are or held against a threshold. */
final class ColumnTargets extends RelabelledRecording {
  private static final Pattern TARGET =
      Pattern.compile(
          "(?:(?<name>[^=<>]+)=)?(?<column>[^=<>]+)"
              + "(?:(?<side>[<>]) *(?<level>[+-]?[0-9]*\\.?[0-9]+(?:[eE][+-]?[0-9]+)?))?");

  private final List<Target> targets;

  /** A side of 1 is on above the level, -1 below it, and 0 leaves the value as it is. */
  private record Target(String name, NumericColumn column, int side, float level) {
    float value(Cursor cursor) {
      float value = column.value(cursor);
      if (side == 0 || Float.isNaN(value)) {
        return value;
      }
      return side * (value - level) > 0 ? 1 : 0;
    }
  }

  private ColumnTargets(Recording take, List<Target> targets) {
    super(take, "--targets");
    this.targets = targets;
  }

  static Recording of(Recording take, List<String> texts) {
    List<Target> targets = new ArrayList<>();
    texts.forEach(text -> targets.addAll(parse(take, text)));
    Set<String> names = new HashSet<>();
    for (Target target : targets) {
      if (!names.add(target.name)) {
        throw new RefusedException(
            "--targets makes two targets called %s; give each its own name",
            Messages.quote(target.name));
      }
    }
    return MontageRecording.without(
        new ColumnTargets(take, targets), targets.stream().map(Target::column).toList());
  }

  private static List<Target> parse(Recording take, String text) {
    Matcher parts = TARGET.matcher(text);
    if (!parts.matches()) {
      throw new RefusedException(
          "--targets %s is no target; write it like glove3, or 'thumb=glove3>120'",
          Messages.quote(text));
    }
    int side = parts.group("side") == null ? 0 : parts.group("side").equals(">") ? 1 : -1;
    float level = side == 0 ? 0 : Float.parseFloat(parts.group("level"));
    return NumericColumn.find(take, "--targets", parts.group("column").strip()).stream()
        .map(
            column ->
                new Target(
                    Objects.requireNonNullElse(parts.group("name"), column.name()).strip(),
                    column,
                    side,
                    level))
        .toList();
  }

  @Override
  public List<String> targets() {
    return targets.stream().map(Target::name).toList();
  }

  @Override
  public Cursor read() {
    return new ForwardingCursor(inner.read()) {
      private final float[] values = new float[targets.size()];

      @Override
      public String label() {
        return "";
      }

      @Override
      public float[] targets() {
        for (int t = 0; t < values.length; t++) {
          values[t] = targets.get(t).value(source);
        }
        return values;
      }
    };
  }
}

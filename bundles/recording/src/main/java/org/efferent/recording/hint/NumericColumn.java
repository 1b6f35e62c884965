package org.efferent.recording.hint;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.Messages;

/** One of a take's numeric columns, and its position among those of its role. */
record NumericColumn(Channel channel, Role role, int position) {
  private static final Pattern RANGE = Pattern.compile("([0-9]{1,9})(?:-([0-9]{1,9}))?");

  enum Role {
    CHANNEL,
    AUXILIARY,
    TARGET
  }

  /** The channels, then the auxiliaries, then the targets. */
  static List<NumericColumn> of(Recording take) {
    List<NumericColumn> all = new ArrayList<>();
    add(all, Role.CHANNEL, take.signal().channels());
    add(all, Role.AUXILIARY, take.auxiliaries().stream().map(Channel::new).toList());
    add(all, Role.TARGET, take.targets().stream().map(Channel::new).toList());
    return all;
  }

  private static void add(List<NumericColumn> all, Role role, List<Channel> channels) {
    IntStream.range(0, channels.size())
        .forEach(c -> all.add(new NumericColumn(channels.get(c), role, c)));
  }

  /** What a name, a name ending in {@code *}, or channel numbers stand for; or a refusal. */
  static List<NumericColumn> find(Recording take, String option, String text) {
    List<NumericColumn> all = of(take);
    List<NumericColumn> named =
        all.stream()
            .filter(column -> column.name().equals(text))
            .findFirst()
            .or(() -> all.stream().filter(c -> c.name().equalsIgnoreCase(text)).findFirst())
            .map(List::of)
            .orElseGet(() -> all.stream().filter(column -> column.begins(text)).toList());
    if (!named.isEmpty()) {
      return named;
    }
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw new RefusedException(
          "%s: %s has no column %s; %s",
          option,
          take.name(),
          Messages.quote(text),
          Messages.suggest(text, all.stream().map(NumericColumn::name).toList()));
    }
    int first = Integer.parseInt(range.group(1));
    int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
    int count = take.signal().width();
    if (first < 1 || last < first || last > count) {
      throw new RefusedException(
          "%s: %s has no channels %s; give rising numbers from 1 to %d",
          option, take.name(), text, count);
    }
    return all.subList(first - 1, last);
  }

  private boolean begins(String text) {
    return text.endsWith("*") && name().regionMatches(true, 0, text, 0, text.length() - 1);
  }

  String name() {
    return channel.name();
  }

  float value(Cursor cursor) {
    return switch (role) {
      case CHANNEL -> cursor.sample()[position];
      case AUXILIARY -> cursor.auxiliaries()[position];
      case TARGET -> cursor.targets()[position];
    };
  }
}

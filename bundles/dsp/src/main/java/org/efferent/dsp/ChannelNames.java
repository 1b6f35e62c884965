package org.efferent.dsp;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Finds the channels that a user's numbers, ranges and names mean. */
record ChannelNames(List<String> names) {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9}) *- *(\\d{1,9})");

  /** The indices that the items of {@code select} mean, in their order. */
  List<Integer> select(String[] items) {
    Set<Integer> chosen = new LinkedHashSet<>();
    for (String item : items) {
      for (int index : expand(item.strip()).toArray()) {
        if (!chosen.add(index)) {
          throw new RefusedException("select lists %s twice; list each once", names.get(index));
        }
      }
    }
    if (chosen.isEmpty()) {
      throw new RefusedException("select is empty; give numbers from 1, names, or all");
    }
    return List.copyOf(chosen);
  }

  /** The two indices in an item of {@code pairs}. */
  int[] pair(String item) {
    // A name may hold a dash of its own, so try each until the left side is a channel.
    int dash = item.indexOf('-');
    for (int at = dash; at >= 0; at = item.indexOf('-', at + 1)) {
      if (names.contains(item.substring(0, at).strip())) {
        dash = at;
      }
    }
    if (dash < 0) {
      throw new RefusedException(
          "pairs has %s, which is no pair; write it like 1-2", Messages.quote(item));
    }
    return new int[] {
      index("pairs", item.substring(0, dash).strip()),
      index("pairs", item.substring(dash + 1).strip())
    };
  }

  private IntStream expand(String item) {
    if (item.equalsIgnoreCase("all")) {
      return IntStream.range(0, names.size());
    }
    Matcher range = RANGE.matcher(item);
    if (names.contains(item) || !range.matches()) {
      return IntStream.of(index("select", item));
    }
    int first = index("select", range.group(1));
    int last = index("select", range.group(2));
    if (first > last) {
      throw new RefusedException(
          "select has the range %s, which runs backwards; write %d-%d", item, last + 1, first + 1);
    }
    return IntStream.rangeClosed(first, last);
  }

  private int index(String key, String item) {
    if (NUMBER.matcher(item).matches()) {
      int number = Integer.parseInt(item);
      if (number < 1 || number > names.size()) {
        throw new RefusedException(
            "%s has channel %d, which is not there; use numbers from 1 to %d",
            key, number, names.size());
      }
      return number - 1;
    }
    if (!names.contains(item)) {
      throw new RefusedException(
          "%s has channel %s, which is not there; %s",
          key, Messages.quote(item), Messages.suggest(item, names));
    }
    return names.indexOf(item);
  }
}

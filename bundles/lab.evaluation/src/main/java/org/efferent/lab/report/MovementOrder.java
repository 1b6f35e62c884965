package org.efferent.lab.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders movements for a figure: rest first, and opposing ones side by side. */
final class MovementOrder {
  /** The words that set a movement apart from its opposite, by the axis that they share. */
  private static final Map<String, String> AXES =
      Map.of(
          "open(ing|ed)?|clos(e|ed|ing)|fist", "<grip>",
          "flex(ion|ed)?|ext(end|ended|ension)?", "<flexion>",
          "pronat(e|ion)|supinat(e|ion)", "<rotation>",
          "a[bd]duct(ion)?", "<abduction>",
          "radial|ulnar", "<deviation>",
          "up|down", "<vertical>",
          "left|right", "<sideways>",
          "in|out", "<wave>");

  private MovementOrder() {}

  /** The names' indexes in the order to draw them. Others keep their order. */
  static List<Integer> of(List<String> names) {
    List<String> axes = names.stream().map(MovementOrder::axis).toList();
    return IntStream.range(0, names.size())
        .boxed()
        .sorted(
            Comparator.comparing(i -> axes.get(i).equals("rest") ? -1 : axes.indexOf(axes.get(i))))
        .toList();
  }

  private static String axis(String name) {
    return Stream.of(name.split("[ _.-]+|(?<=[a-z])(?=[A-Z])", -1))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .filter(word -> !word.equals("hand"))
        .map(
            word ->
                AXES.entrySet().stream()
                    .filter(axis -> word.matches(axis.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(word))
        .collect(Collectors.joining(" "));
  }
}

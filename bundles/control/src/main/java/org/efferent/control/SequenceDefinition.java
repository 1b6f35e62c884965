package org.efferent.control;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** A list item like {@code bottle | S = open 5s > fist until M}, with its names as written. */
record SequenceDefinition(List<String> triggers, List<Step> steps) {
  private static final int MAX_LENGTH = 1000;
  private static final int MAX_MS = 3_600_000;
  private static final Pattern STEP =
      Pattern.compile("(?i)(.+?)(?:\\s+(\\d+(?:\\.\\d+)?)\\s*(m?s))?(?:\\s+until\\s+(.+))?");

  /**
   * One state of a sequence.
   *
   * @param ms how long it lasts at most; may be infinite
   * @param until the class that ends it, or an empty string
   */
  record Step(String state, double ms, String until) {}

  static SequenceDefinition parse(String item) {
    if (item.length() > MAX_LENGTH) {
      throw new RefusedException(
          "an item of sequences may have %d characters; shorten it", MAX_LENGTH);
    }
    String[] sides = item.split("=", -1);
    if (sides.length != 2) {
      throw new RefusedException(
          "sequences has the item %s; write each like 'bottle = open 5s > fist 5s', with no comma inside it",
          Messages.quote(item));
    }
    return new SequenceDefinition(
        Stream.of(sides[0].split("\\|", -1)).map(String::strip).toList(),
        Stream.of(sides[1].split("-?>", -1))
            .map(text -> step(text.strip().replaceAll("\\s+", " ")))
            .toList());
  }

  private static Step step(String text) {
    Matcher step = STEP.matcher(text);
    if (!step.matches() || (step.group(2) == null && step.group(4) == null)) {
      throw new RefusedException(
          "sequences has the step %s, which never ends; write it like 'open 5s', 'open 500ms' or 'fist until release'",
          Messages.quote(text));
    }
    double ms = Double.POSITIVE_INFINITY;
    if (step.group(2) != null) {
      ms = Double.parseDouble(step.group(2)) * (step.group(3).length() == 1 ? 1000 : 1);
      if (ms == 0 || ms > MAX_MS) {
        throw new RefusedException(
            "sequences has the step %s; give it a time above 0 and up to %ds",
            Messages.quote(text), MAX_MS / 1000);
      }
    } else if (step.group(1).matches(".* \\d+(\\.\\d+)?")) {
      throw new RefusedException(
          "sequences has the step %s; give its time a unit, like 5s", Messages.quote(text));
    }
    return new Step(step.group(1), ms, step.group(4) == null ? "" : step.group(4));
  }
}

package org.efferent.control;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** A list item of the form {@code FROM > TO on CLASS}, with its names as they were written. */
record TransitionDefinition(String from, String to, String trigger) {
  private static final Pattern ON = Pattern.compile("\\s[oO][nN](\\s|$)");

  static TransitionDefinition parse(String item) {
    String[] sides = item.split("-?>", -1);
    if (sides.length == 2) {
      Matcher on = ON.matcher(sides[1]);
      boolean named = on.find();
      String to = (named ? sides[1].substring(0, on.start()) : sides[1]).strip();
      String trigger = named ? sides[1].substring(on.end()).strip() : to;
      if (!sides[0].isBlank() && !to.isEmpty() && !trigger.isEmpty()) {
        return new TransitionDefinition(sides[0].strip(), to, trigger);
      }
    }
    throw new RefusedException(
        "transitions has the item %s; write each like 'open > pinch' or 'open > pinch on flexion',"
            + " with no comma inside it",
        Messages.quote(item));
  }
}

package org.efferent.actuator.stimulator;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** The words that the stimulator's settings share. A value that is not set is NaN. */
final class SettingNotation {
  static final String NUMBER = "\\d{1,9}(?:\\.\\d{1,9})?";

  private static final Pattern SPACE = Pattern.compile("\\s+");

  private SettingNotation() {}

  static List<String> words(String text) {
    return SPACE.splitAsStream(text.strip().toLowerCase(Locale.ROOT)).toList();
  }

  static int channel(String word) {
    if (!word.matches("ch[1-8]")) {
      throw new RefusedException("%s is no channel; write ch1 to ch8", Messages.quote(word));
    }
    return word.charAt(2) - '0';
  }

  /** A setting's value for each channel, from one number for all and items like {@code ch2:14}. */
  static double[] perChannel(String key, String[] items) {
    // The last place holds the number for all.
    double[] values = new double[RehastimLimits.CHANNELS + 1];
    Arrays.fill(values, Double.NaN);
    for (String item : items) {
      String[] sides = item.strip().toLowerCase(Locale.ROOT).split("\\s*[:=]\\s*", -1);
      String number = sides[sides.length - 1];
      if (sides.length > 2 || !number.matches(NUMBER) || Double.parseDouble(number) == 0) {
        throw new RefusedException(
            "%s has the item %s; write a number above 0 with no unit, alone or like ch2:14",
            key, Messages.quote(item));
      }
      int place;
      try {
        place = sides.length == 1 ? RehastimLimits.CHANNELS : channel(sides[0]) - 1;
      } catch (RefusedException refused) {
        throw refused.in(key);
      }
      if (!Double.isNaN(values[place])) {
        throw new RefusedException(
            "%s gives a channel two values; write one number for all, and name the others like ch2:14",
            key);
      }
      values[place] = Double.parseDouble(number);
    }
    return Arrays.stream(values, 0, RehastimLimits.CHANNELS)
        .map(own -> either(own, values[RehastimLimits.CHANNELS]))
        .toArray();
  }

  static double either(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }
}

package org.efferent.api;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Pieces of the messages that users read.
 *
 * @deprecated No part of a stage's contract, so it will not grow. It keeps working for plug-ins.
 */
@Deprecated
public final class Words {
  private static final int MAX_QUOTED = 60;
  private static final int MAX_LISTED = 16;

  private Words() {}

  /** A number to six digits with no needless zeros: {@code 250}, {@code 0.2}. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** A user's text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return '"' + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + '"';
  }

  /** The fix for a name that is not known: the nearest known one, or else the list of them. */
  public static String suggest(String unknown, Collection<String> known) {
    if (known.isEmpty()) {
      return "there is none to choose from";
    }
    String typed = unknown.substring(0, Math.min(unknown.length(), 4 * MAX_QUOTED));
    String nearest =
        known.stream().min(Comparator.comparingInt(name -> edits(typed, name))).orElseThrow();
    if (edits(typed, nearest) <= Math.max(2, nearest.length() / 4)) {
      return "did you mean " + nearest + "?";
    }
    List<String> listed = known.stream().limit(MAX_LISTED).toList();
    return "use one of " + String.join(", ", listed) + (known.size() > MAX_LISTED ? ", ..." : "");
  }

  /** What went wrong, in a few words and with no stack trace. */
  public static String cause(Throwable failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String message =
        failure instanceof FileSystemException file && file.getReason() != null
            ? file.getReason()
            : failure.getMessage();
    String type = failure.getClass().getSimpleName();
    if (message == null || message.isBlank()) {
      return type;
    }
    String line = message.strip().lines().findFirst().orElse("");
    boolean forUsers = failure instanceof RefusedException || failure instanceof IOException;
    return forUsers ? line : type + ": " + line;
  }

  /** Levenshtein's distance, ignoring case. */
  private static int edits(String from, String to) {
    String a = from.toLowerCase(Locale.ROOT);
    String b = to.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}

package org.efferent.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;

/** Pieces of the messages that users read. */
@SuppressWarnings("deprecation") // The code stays in api, whose jar must work alone for plug-ins.
public final class Messages {
  private Messages() {}

  /** A number to six digits with no needless zeros: {@code 250}, {@code 0.2}. */
  public static String number(double value) {
    return Words.number(value);
  }

  /** A user's text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return Words.quote(text);
  }

  /** The fix for a name that is not known: the nearest known one, or else the list of them. */
  public static String suggest(String unknown, Collection<String> known) {
    return Words.suggest(unknown, known);
  }

  /** What went wrong, in a few words and with no stack trace. */
  public static String cause(Throwable failure) {
    return Words.cause(failure);
  }

  /** Says that a file or folder could not be written, why, and what to do. */
  public static String cannotWrite(Path path, IOException failure, String fix) {
    return "%s: cannot write it (%s); %s".formatted(path, cause(failure), fix);
  }

  /** {@link #cannotWrite} as a refusal. */
  public static RefusedException unwritable(Path path, IOException failure, String fix) {
    return new RefusedException(cannotWrite(path, failure, fix));
  }
}

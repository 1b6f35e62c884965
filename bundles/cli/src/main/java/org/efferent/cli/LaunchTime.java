package org.efferent.cli;

import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** When the person gave this command, which may be seconds before it can act. */
final class LaunchTime {
  /** Seconds since 1970, with whatever decimal sign the shell's locale has. */
  private static final Pattern STAMP = Pattern.compile("([0-9]{1,12})[^0-9]([0-9]{1,9})");

  private static final int NANO_DIGITS = 9;

  private LaunchTime() {}

  static Instant ofThisCommand() {
    return of(System.getProperty("efferent.launched", ""));
  }

  /**
   * The launch script's stamp, or without one the start of the process. The script's is preferred
   * because Linux gives that start up to a second early, which would refuse an arm that closely
   * follows a stop.
   */
  static Instant of(String stamp) {
    Matcher parts = STAMP.matcher(stamp);
    if (!parts.matches()) {
      return ProcessHandle.current().info().startInstant().orElseGet(Instant::now);
    }
    String nanos = (parts.group(2) + "0".repeat(NANO_DIGITS)).substring(0, NANO_DIGITS);
    return Instant.ofEpochSecond(Long.parseLong(parts.group(1)), Long.parseLong(nanos));
  }
}

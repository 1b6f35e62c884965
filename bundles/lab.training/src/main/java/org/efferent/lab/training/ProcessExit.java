package org.efferent.lab.training;

import java.nio.file.Path;
import java.util.List;
import org.efferent.api.RefusedException;

/**
 * How a training process ended without a result.
 *
 * @param status its exit status, which is 128 more than the number of a signal that ended it
 * @param output the end of what it printed
 */
record ProcessExit(int status, String output) {
  private static final String PREFIX = "efferent: ";

  /** SIGHUP, SIGINT and SIGTERM. */
  private static final List<Integer> ASKED = List.of(129, 130, 143);

  private static final int KILLED = 137;
  private static final int FIRST_SIGNAL = 129;

  /** Whether it was a signal that a terminal or systemd sends to the parent too. */
  boolean wasAsked() {
    return ASKED.contains(status);
  }

  RefusedException explain(Path crashLog) {
    if (output.contains("OutOfMemoryError") || output.contains("out of memory")) {
      return new RefusedException(
          "the training process ran out of memory; train on less, or start Efferent with more for"
              + " it, as in %s=-Xmx4g",
          JavaCommand.OPTIONS);
    }
    if (status == KILLED || wasAsked()) {
      return new RefusedException(
          "the training process was killed (signal %d); train again%s",
          status - FIRST_SIGNAL + 1,
          wasAsked() ? "" : ", and if nobody killed it, first free some memory");
    }
    if (output.contains("A fatal error has been detected")) {
      return new RefusedException(
          "the training process crashed in native code; train again, and if it crashes again,"
              + " choose another decoder and report %s",
          crashLog);
    }
    List<String> lines = output.lines().filter(line -> !line.isBlank()).toList();
    if (status >= FIRST_SIGNAL) {
      return new RefusedException(
          "the training process crashed (signal %d%s); train again, and if it crashes again,"
              + " choose another decoder",
          status - FIRST_SIGNAL + 1, lines.isEmpty() ? "" : ": " + lines.get(lines.size() - 1));
    }
    return lines.stream()
        .filter(line -> line.startsWith(PREFIX))
        .findFirst()
        .map(line -> new RefusedException(line.substring(PREFIX.length())))
        .orElseGet(
            () ->
                new RefusedException(
                    "the training process ended with status %d%s; check %s if it is set, and train"
                        + " again",
                    status, lines.isEmpty() ? "" : " (" + lines.get(0) + ")", JavaCommand.OPTIONS));
  }
}

package org.efferent.cli;

/** Lets a burst of lines through, and after that one a minute. */
final class LogRateLimiter {
  private static final double BURST = 10;
  private static final double SECONDS_A_LINE = 60;

  private double lines = BURST;
  private double countedSeconds;

  /** Whether a line may be written at some seconds into the run, which uses one up. */
  boolean take(double seconds) {
    lines = Math.min(BURST, lines + (seconds - countedSeconds) / SECONDS_A_LINE);
    countedSeconds = seconds;
    if (lines < 1) {
      return false;
    }
    lines--;
    return true;
  }
}

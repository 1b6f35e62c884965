package org.efferent.acquisition.imu.text;

import java.io.IOException;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;

/**
 * Checks a sender's rate against the computer's clock. Two spans in a row must agree on a wrong
 * rate, which a stall and the burst after it do not.
 */
final class Pace {
  private static final double TOLERANCE = 0.1;
  private static final long SPAN_NANOS = 1_500_000_000;

  private final double rateHz;
  private final String port;
  private long spanNanos;
  private long spanIndex = -1;
  private boolean wasRight;
  private volatile double measuredHz;

  Pace(double rateHz, String port) {
    this.rateHz = rateHz;
    this.port = port;
  }

  /** Zero until a span has passed. */
  double measuredHz() {
    return Math.round(measuredHz * 10) / 10.0;
  }

  void check(long index, long nanos) throws IOException {
    if (spanIndex >= 0) {
      if (nanos - spanNanos < SPAN_NANOS) {
        return;
      }
      judge((index - spanIndex) * 1e9 / (nanos - spanNanos));
    }
    spanIndex = index;
    spanNanos = nanos;
  }

  private void judge(double nowHz) throws IOException {
    double beforeHz = measuredHz;
    measuredHz = nowHz;
    wasRight |= near(nowHz, rateHz);
    if (near(nowHz, rateHz) || near(beforeHz, rateHz) || !near(beforeHz, nowHz)) {
      return;
    }
    String real = Words.number(measuredHz());
    String fact =
        "%s sends %s samples a second, not %s".formatted(port, real, Words.number(rateHz));
    if (wasRight) {
      throw new IOException(fact + " as it did before; check the link and the board");
    }
    throw new RefusedException("%s; set rate.hz to %s, or change the board's rate", fact, real);
  }

  private static boolean near(double hz, double toHz) {
    return Math.abs(hz - toHz) <= TOLERANCE * toHz;
  }
}

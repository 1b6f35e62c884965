package org.efferent.engine.safety;

/**
 * Says when failed stages are started again. It backs off, and after three failures waits for a
 * person, since each restart of a stage that hangs costs a thread that nothing can end.
 */
public final class RestartPolicy {
  private static final int MOST_FAILURES = 3;
  private static final long BACK_OFF_NANOS = 2_000_000_000L;

  /** Stages that have run this long before failing start with a clean count. */
  private static final long FORGIVEN_NANOS = 5_000_000_000L;

  private int failures;
  private int acceptedThreads;
  private boolean counted;
  private long startedNanos;
  private long dueNanos;

  /** What to do about failed stages now. */
  public enum Step {
    RESTART,
    BACK_OFF,
    WAIT_FOR_PERSON
  }

  /** A policy with no failure counted. */
  public RestartPolicy() {}

  /**
   * The stages are not running. It may be asked again and again about one failure.
   *
   * @param failedNanos when they last did any work
   * @param stuckThreads how many threads earlier failures still hold
   */
  public synchronized Step failed(long nanos, long failedNanos, int stuckThreads) {
    if (!counted) {
      counted = true;
      failures = failedNanos - startedNanos >= FORGIVEN_NANOS ? 1 : failures + 1;
      dueNanos = nanos + (failures - 1) * BACK_OFF_NANOS;
    }
    acceptedThreads = Math.min(acceptedThreads, stuckThreads);
    if (Math.max(failures, stuckThreads - acceptedThreads) >= MOST_FAILURES) {
      failures = MOST_FAILURES;
      return Step.WAIT_FOR_PERSON;
    }
    return nanos - dueNanos >= 0 ? Step.RESTART : Step.BACK_OFF;
  }

  /** The stages have been started again. */
  public synchronized void restarted(long nanos) {
    counted = false;
    startedNanos = nanos;
  }

  /** A person has changed the pipeline, or asked for another try. */
  public synchronized void reset(long nanos, int stuckThreads) {
    restarted(nanos);
    failures = 0;
    acceptedThreads = stuckThreads;
  }

  /** The fault that stands in for the last one once nothing is restarted. */
  public static Fault givenUp(Fault last) {
    return last.code() == Fault.Code.REPAIR_FAILED
        ? last
        : new Fault(
            Fault.Code.REPAIR_FAILED,
            last.sentence()
                + ". After three failures it is not started again until you change the set-up,"
                + " or arm to try once more",
            last.cause());
  }
}

package org.efferent.engine.safety;

import static org.assertj.core.api.Assertions.assertThat;

import org.efferent.engine.safety.RestartPolicy.Step;
import org.junit.jupiter.api.Test;

class RestartPolicyTest {
  private static final long S = 1_000_000_000L;

  private final RestartPolicy policy = new RestartPolicy();

  @Test
  void itBacksOffAndThenWaitsForAPerson() {
    assertThat(policy.failed(S, S, 0)).isEqualTo(Step.RESTART);
    policy.restarted(S);
    assertThat(policy.failed(2 * S, 2 * S, 0)).isEqualTo(Step.BACK_OFF);
    assertThat(policy.failed(4 * S, 4 * S, 0)).isEqualTo(Step.RESTART);
    policy.restarted(4 * S);
    assertThat(policy.failed(5 * S, 5 * S, 0)).isEqualTo(Step.WAIT_FOR_PERSON);
    assertThat(policy.failed(999 * S, 999 * S, 0)).isEqualTo(Step.WAIT_FOR_PERSON);
    policy.reset(999 * S, 0);
    assertThat(policy.failed(999 * S, 999 * S, 0)).isEqualTo(Step.RESTART);
  }

  @Test
  void rareFailuresAreForgivenButStuckThreadsAreNot() {
    for (int stuck = 0; stuck < 3; stuck++) {
      long nanos = (stuck + 1) * 60 * S;
      assertThat(policy.failed(nanos, nanos, stuck)).isEqualTo(Step.RESTART);
      policy.restarted(nanos);
    }
    assertThat(policy.failed(600 * S, 600 * S, 3)).isEqualTo(Step.WAIT_FOR_PERSON);
    policy.reset(600 * S, 3);
    assertThat(policy.failed(700 * S, 700 * S, 4)).isEqualTo(Step.RESTART);
  }

  @Test
  void givingUpKeepsTheCauseAndSaysSoOnce() {
    Fault given = RestartPolicy.givenUp(new Fault(Fault.Code.STAGE_FAILED, "lda: it failed"));
    assertThat(given.sentence()).startsWith("lda: it failed. After three failures");
    assertThat(RestartPolicy.givenUp(given)).isEqualTo(given);
  }
}

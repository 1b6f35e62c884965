package org.efferent.engine.observe;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CountersTest {
  @Test
  void restartingForgetsLatenciesWhetherOrNotTheyWereShown() {
    Counters counters = new Counters();
    counters.latency(90_000_000);
    assertThat(counters.snapshot().latency().max()).isBetween(89.0, 91.0);
    counters.latency(80_000_000);
    counters.restartLatency();
    counters.latency(1_000_000);
    assertThat(counters.snapshot().latency().max()).isBetween(0.99, 1.01);
  }
}

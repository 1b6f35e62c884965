package org.efferent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaunchTimeTest {
  @ParameterizedTest
  @ValueSource(strings = {"1000000000.025000", "1000000000,025000", "1000000000.025000000"})
  void itReadsTheStampOfBashOrDateInAnyLocale(String stamp) {
    assertThat(LaunchTime.of(stamp)).isEqualTo("2001-09-09T01:46:40.025Z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1000000000.N", "1000000000."})
  void withoutAStampItIsTheStartOfTheProcess(String stamp) {
    Instant jvm = Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime());
    assertThat(LaunchTime.of(stamp)).isBetween(jvm.minusSeconds(60), jvm.plusMillis(20));
  }
}

package org.efferent.lab.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SampleTimesTest {
  @Test
  void theStartGoesByThePromptestArrivalAndLaterEntriesFollowTheDrift() {
    SampleTimes times = new SampleTimes(1000);
    Instant boot = Instant.parse("2026-03-01T09:00:00Z");
    List<SampleTimes.Entry> entries = new ArrayList<>();
    for (long index = 0; index < 15_000; index += 100) {
      long late = index % 400 == 200 ? 0 : 30_000_000;
      long nanos = 7_000_000_000L + index * 1_000_000 + late + (index < 5000 ? 0 : 2_000_000);
      if (times.arrived(index, nanos)) {
        entries.add(times.take(boot.plusNanos(nanos), nanos).orElseThrow());
      }
    }
    assertThat(entries)
        .containsExactly(
            new SampleTimes.Entry(0, "2026-03-01T09:00:07Z 7.000000"),
            new SampleTimes.Entry(10_000, "2026-03-01T09:00:17.002Z 17.002000"));
  }
}

package org.efferent.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class StampedIndexesTest {
  private final StampedIndexes indexes = new StampedIndexes(1000, 250);

  @Test
  void computedStampsShowEveryLostSample() {
    for (int i = 0; i < 5000; i++) {
      if (i != 2000 && i != 2002 && (i < 3000 || i > 3040)) {
        assertThat(indexes.next(86_400 + i / 1000.0)).isEqualTo(i);
      }
    }
  }

  @Test
  void chunksStampedAsTheyAreSentShowOnlyALongGap() {
    Random random = new Random(1);
    for (int i = 0; i < 60_000; i += 20) {
      double late = random.nextDouble() * 0.08;
      for (int row = i; row < i + 20; row++) {
        assertThat(indexes.next(row / 1000.0 + late)).isEqualTo(row);
      }
    }
    assertThat(indexes.next(61)).isBetween(60_920L, 61_000L);
  }

  @Test
  void aClockThatIsSetOrBrokenLosesNothing() {
    double[] stamps = {5, 5.001, 1.7e9, 3, Double.NaN, Double.POSITIVE_INFINITY, 4, 4};
    for (int i = 0; i < stamps.length; i++) {
      assertThat(indexes.next(stamps[i])).isEqualTo(i);
    }
  }
}

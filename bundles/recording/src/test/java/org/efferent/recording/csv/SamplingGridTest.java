package org.efferent.recording.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplingGridTest {
  @TempDir Path folder;
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({
    "2048, 6, 9000", "2048, 6, 20", "2048, 4, 3000", "2048, 3, 9000", "1024, 3, 3000",
    "256, 3, 500", "600, 3, 3000", "800, 3, 3000", "1925.926, 6, 9000", "44100, 6, 3000",
    "1000, 3, 2", "199.8, 6, 1000", "50, 2, 100", "1111, 6, 500"
  })
  void findsTheExactRateBehindRoundedTimes(double rateHz, int decimals, int rows)
      throws IOException {
    check(rateHz, decimals, LongStream.range(0, rows).toArray(), i -> 12.3 + i / rateHz);
  }

  @ParameterizedTest
  @CsvSource({"2048, 6", "1000, 3", "250, 6"})
  void keepsGapsEvenAtTheStart(double rateHz, int decimals) throws IOException {
    long[] kept = LongStream.range(0, 3000).filter(i -> i != 1 && i / 100 != 7).toArray();
    check(rateHz, decimals, kept, i -> i / rateHz);
  }

  @Test
  void frequentLossesAreGapsAndNotALowerRate() throws IOException {
    long[] kept = LongStream.range(0, 5000).filter(i -> random.nextDouble() > 0.05).toArray();
    check(250, 3, kept, i -> (i - kept[0]) / 250.0);
  }

  @Test
  void jitterMakesNoGapAndHidesNone() throws IOException {
    long[] kept = LongStream.range(0, 4000).filter(i -> i / 10 != 3).toArray();
    check(500, 6, kept, i -> 1.7e9 + (i + random.nextDouble(-0.35, 0.35)) / 500);
  }

  @Test
  void rowsStampedInClumpsAreConsecutive() throws IOException {
    check(200, 6, LongStream.range(0, 4000).toArray(), i -> (i - i % 8) / 200.0);
  }

  @Test
  void aDriftingClockMakesNoGap() throws IOException {
    long[] all = LongStream.range(0, 16_000).toArray();
    check(1000, 6, all, i -> i / 1000.0 + Math.max(0, i - 9000) * 5e-7);
  }

  @Test
  void refusesARateThatRises() {
    long[] all = LongStream.range(0, 9100).toArray();
    assertThatThrownBy(() -> check(100, 6, all, i -> (i + Math.min(i, 9000)) / 200.0))
        .hasMessageContaining("faster than the first ones' 100 Hz");
  }

  private void check(double rateHz, int decimals, long[] indexes, LongToDoubleFunction time)
      throws IOException {
    StringBuilder text = new StringBuilder("time,a\n");
    String row = "%." + decimals + "f,0\n";
    for (long index : indexes) {
      text.append(String.format(Locale.ROOT, row, time.applyAsDouble(index)));
    }
    Recording recording = new CsvFormat().open(Files.writeString(folder.resolve("t.csv"), text));
    assertThat(recording.signal().rateHz()).isEqualTo(rateHz);
    LongStream.Builder read = LongStream.builder();
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        read.add(indexes[0] + cursor.index());
      }
    }
    assertThat(read.build().toArray()).isEqualTo(indexes);
  }
}

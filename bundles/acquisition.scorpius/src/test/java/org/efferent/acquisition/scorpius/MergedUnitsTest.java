package org.efferent.acquisition.scorpius;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.efferent.testkit.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergedUnitsTest {
  @Test
  void keepsUnits200PpmApartWithinOneSampleForAnHour() throws IOException {
    ScorpiusFixture fixture =
        new ScorpiusFixture(
            Map.of("checksum", "none", "sync", "A5", "counter.bytes", 1), 4, -100, 100);
    fixture.run(5);
    double atTheStart = fixture.worstSkew;
    fixture.settle(0);
    fixture.run(3595);
    System.out.printf(
        "skew: %.2f samples in the first 5 s, then %.2f%n", atTheStart, fixture.worstSkew);
    assertThat(atTheStart).isLessThan(4);
    assertThat(fixture.worstSkew).isLessThan(1);
    assertThat(fixture.frames).isEqualTo(fixture.next).isBetween(35_996_000L, 35_997_000L);
    assertThat(fixture.count("slips")).isBetween(7190L, 7300L);
    assertThat(fixture.acquisition.details().get("clockPpm")).hasToString("[-100, 100]");
  }

  @ParameterizedTest
  @CsvSource({"1, 100", "16, 100", "4, 3000"})
  void linesUpManyUnitsHoweverTheyAreClumped(double clumpMs, double ppm) throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of(), clumpMs, 0, ppm, -ppm, ppm / 3);
    fixture.settle(20);
    fixture.run(40);
    assertThat(fixture.worstSkew).isLessThan(1);
  }

  @Test
  void givesASampleAsSoonAsItsLastByteHasCome() throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of(), 0, 0, 50);
    fixture.settle(5);
    fixture.run(5);
    assertThat(fixture.worstDelay).isLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "2, 700", "1, 3", "1, 40", "1, 700"})
  void aGapShiftsNothingEvenBeyondTheCountersWrap(int counterBytes, int gapMs) throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of("counter.bytes", counterBytes), 1, 0, 200);
    fixture.settle(10);
    for (int u = 0; u < 2; u++) {
      fixture.units.get(u).silence(true);
      fixture.run(gapMs / 1e3);
      fixture.units.get(u).silence(false);
      fixture.run(3);
    }
    assertThat(fixture.worstSkew).isLessThan(1);
    assertThat(fixture.count("lostFrames")).isBetween(20L * gapMs - 40, 20L * gapMs + 900);
    assertThat(fixture.next - fixture.frames - fixture.count("lostFrames")).isBetween(-5L, 5L);
  }

  @Test
  void aDelayLosesAndShiftsNothing() throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of("counter.bytes", 1), 1, 0, 200);
    fixture.settle(10);
    fixture.cables.get(1).hold(true);
    fixture.run(0.8);
    fixture.cables.get(1).hold(false);
    fixture.run(3);
    assertThat(fixture.worstSkew).isLessThan(1);
    assertThat(fixture.frames).isEqualTo(fixture.next).isGreaterThan(137_000);
  }

  @Test
  void damageIsCountedAndShiftsNothing() throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of(), 1, 0, 200);
    fixture.settle(10);
    fixture.cables.get(1).damage(0.001, 0);
    fixture.cables.get(1).chunk(40);
    fixture.run(5);
    long hits = fixture.cables.get(1).damagedBytes();
    assertThat(fixture.worstSkew).isLessThan(1);
    assertThat(fixture.count("lostFrames")).isBetween(hits / 2, hits);
    assertThat(fixture.count("damagedBytes")).isBetween(hits, 10 * hits);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "1, 2", "0, 0", "1, 0"})
  void findsItsPlaceAfterAUnitLosesCount(int unit, int counterBytes) throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of("counter.bytes", counterBytes), 1, 0, 200);
    fixture.settle(10);
    fixture.units.get(unit).silence(true);
    fixture.run(0.1);
    fixture.units.get(unit).restart();
    fixture.units.get(unit).silence(false);
    fixture.settle(6);
    fixture.run(5);
    assertThat(fixture.worstSkew).isLessThan(1);
    assertThat(fixture.worstDelay).isLessThan(100);
    assertThat(fixture.next).isBetween(209_000L, 212_000L);
  }

  /** The engine judges the stream's index, so it must not run ahead of the slowest unit. */
  @ParameterizedTest
  @CsvSource({"0, -100000, 9000", "-100000, 0, 9000", "0, -10000, 9950", "-10000, 0, 9950"})
  void aUnitThatFallsBehindHoldsBackTheStream(int firstPpm, int secondPpm, int rateHz)
      throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of(), 1, firstPpm, secondPpm);
    fixture.run(10);
    assertThat(fixture.next).isBetween(89_000L, 10L * rateHz + 600);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, false", "2, true"})
  void countsLossesOnlyWithACounterThatOutlastsAStall(int bytes, boolean counts)
      throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of("counter.bytes", bytes), 1, 0);
    assertThat(fixture.acquisition.sampleClock().countsLosses()).isEqualTo(counts);
  }

  @Test
  void namesAUnitThatStalls() throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of(), 1, 0, 0);
    fixture.units.get(1).silence(true);
    assertThatIOException()
        .isThrownBy(() -> fixture.run(1.1))
        .withMessageStartingWith("the unit on fake2 stopped sending");
    assertThat(fixture.frames).isLessThan(50);
  }

  @Test
  void allocatesNothing() throws IOException {
    ScorpiusFixture fixture = new ScorpiusFixture(Map.of(), 1, 0, 200);
    Runnable second =
        () -> {
          try {
            fixture.run(1);
          } catch (IOException failed) {
            throw new UncheckedIOException(failed);
          }
        };
    assertThat(Allocation.inSteadyState(20, second)).isZero();
  }
}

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
    ScorpiusFixture rig =
        new ScorpiusFixture(
            Map.of("checksum", "none", "sync", "A5", "counter.bytes", 1), 4, -100, 100);
    rig.run(5);
    double atTheStart = rig.worstSkew;
    rig.settle(0);
    rig.run(3595);
    System.out.printf(
        "skew: %.2f samples in the first 5 s, then %.2f%n", atTheStart, rig.worstSkew);
    assertThat(atTheStart).isLessThan(4);
    assertThat(rig.worstSkew).isLessThan(1);
    assertThat(rig.frames).isEqualTo(rig.next).isBetween(35_996_000L, 35_997_000L);
    assertThat(rig.count("slips")).isBetween(7190L, 7300L);
    assertThat(rig.acquisition.details().get("clockPpm")).hasToString("[-100, 100]");
  }

  @ParameterizedTest
  @CsvSource({"1, 100", "16, 100", "4, 3000"})
  void linesUpManyUnitsHoweverTheyAreClumped(double clumpMs, double ppm) throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of(), clumpMs, 0, ppm, -ppm, ppm / 3);
    rig.settle(20);
    rig.run(40);
    assertThat(rig.worstSkew).isLessThan(1);
  }

  @Test
  void givesASampleAsSoonAsItsLastByteHasCome() throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of(), 0, 0, 50);
    rig.settle(5);
    rig.run(5);
    assertThat(rig.worstDelay).isLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "2, 700", "1, 3", "1, 40", "1, 700"})
  void aGapShiftsNothingEvenBeyondTheCountersWrap(int counterBytes, int gapMs) throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of("counter.bytes", counterBytes), 1, 0, 200);
    rig.settle(10);
    for (int u = 0; u < 2; u++) {
      rig.units.get(u).silence(true);
      rig.run(gapMs / 1e3);
      rig.units.get(u).silence(false);
      rig.run(3);
    }
    assertThat(rig.worstSkew).isLessThan(1);
    assertThat(rig.count("lostFrames")).isBetween(20L * gapMs - 40, 20L * gapMs + 900);
    assertThat(rig.next - rig.frames - rig.count("lostFrames")).isBetween(-5L, 5L);
  }

  @Test
  void aDelayLosesAndShiftsNothing() throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of("counter.bytes", 1), 1, 0, 200);
    rig.settle(10);
    rig.cables.get(1).hold(true);
    rig.run(0.8);
    rig.cables.get(1).hold(false);
    rig.run(3);
    assertThat(rig.worstSkew).isLessThan(1);
    assertThat(rig.frames).isEqualTo(rig.next).isGreaterThan(137_000);
  }

  @Test
  void damageIsCountedAndShiftsNothing() throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of(), 1, 0, 200);
    rig.settle(10);
    rig.cables.get(1).damage(0.001, 0);
    rig.cables.get(1).chunk(40);
    rig.run(5);
    long hits = rig.cables.get(1).damagedBytes();
    assertThat(rig.worstSkew).isLessThan(1);
    assertThat(rig.count("lostFrames")).isBetween(hits / 2, hits);
    assertThat(rig.count("damagedBytes")).isBetween(hits, 10 * hits);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "1, 2", "0, 0", "1, 0"})
  void findsItsPlaceAfterAUnitLosesCount(int unit, int counterBytes) throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of("counter.bytes", counterBytes), 1, 0, 200);
    rig.settle(10);
    rig.units.get(unit).silence(true);
    rig.run(0.1);
    rig.units.get(unit).restart();
    rig.units.get(unit).silence(false);
    rig.settle(6);
    rig.run(5);
    assertThat(rig.worstSkew).isLessThan(1);
    assertThat(rig.worstDelay).isLessThan(100);
    assertThat(rig.next).isBetween(209_000L, 212_000L);
  }

  /** The engine judges the stream's index, so it must not run ahead of the slowest unit. */
  @ParameterizedTest
  @CsvSource({"0, -100000, 9000", "-100000, 0, 9000", "0, -10000, 9950", "-10000, 0, 9950"})
  void aUnitThatFallsBehindHoldsBackTheStream(int firstPpm, int secondPpm, int rateHz)
      throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of(), 1, firstPpm, secondPpm);
    rig.run(10);
    assertThat(rig.next).isBetween(89_000L, 10L * rateHz + 600);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, false", "2, true"})
  void countsLossesOnlyWithACounterThatOutlastsAStall(int bytes, boolean counts)
      throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of("counter.bytes", bytes), 1, 0);
    assertThat(rig.acquisition.sampleClock().countsLosses()).isEqualTo(counts);
  }

  @Test
  void namesAUnitThatStalls() throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of(), 1, 0, 0);
    rig.units.get(1).silence(true);
    assertThatIOException()
        .isThrownBy(() -> rig.run(1.1))
        .withMessageStartingWith("the unit on fake2 stopped sending");
    assertThat(rig.frames).isLessThan(50);
  }

  @Test
  void allocatesNothing() throws IOException {
    ScorpiusFixture rig = new ScorpiusFixture(Map.of(), 1, 0, 200);
    Runnable second =
        () -> {
          try {
            rig.run(1);
          } catch (IOException failed) {
            throw new UncheckedIOException(failed);
          }
        };
    assertThat(Allocation.inSteadyState(20, second)).isZero();
  }
}

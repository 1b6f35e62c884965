package org.efferent.acquisition.cyton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.efferent.api.Block;
import org.efferent.api.device.Acquisition;
import org.efferent.serial.latency.LatencyAdvice;
import org.efferent.testkit.Allocation;
import org.junit.jupiter.api.Test;

class CytonAcquisitionTest {
  private final CytonFixture fixture = new CytonFixture(1);

  private Acquisition running() throws IOException {
    Acquisition stream = fixture.open();
    fixture.run(stream, 400);
    return stream;
  }

  private void lose(Acquisition stream, int ms) throws IOException {
    fixture.board.stall(true);
    fixture.clock.advanceMs(ms);
    fixture.ports.advance();
    fixture.board.stall(false);
    fixture.run(stream, 400);
  }

  private void fails(Acquisition stream, int withinMs, String words) {
    IOException failure = assertThrows(IOException.class, () -> fixture.run(stream, withinMs));
    assertTrue(String.valueOf(failure.getMessage()).contains(words), failure.getMessage());
  }

  @Test
  void countsLostPacketsAlsoBeyondAWrap() throws IOException {
    Acquisition stream = running();
    long lost = 0;
    for (int packets : new int[] {1, 7, 255, 256, 257, 400}) {
      lose(stream, 4 * packets);
      lost += packets;
      assertEquals(lost, stream.details().get("lostPackets"));
      assertEquals(0, fixture.misplacement(4), 0.1);
      assertEquals(0, fixture.last().ageMs(), 2);
    }
  }

  @Test
  void pairsOnlyNeighboursFromADaisy() throws IOException {
    fixture.board.daisy(true);
    fixture.settings.put("daisy", true);
    Acquisition stream = running();
    for (int packets : new int[] {1, 2, 2, 3, 2, 256}) {
      lose(stream, 4 * packets);
    }
    assertEquals(0, fixture.misplacement(8), 0.1);
    fixture.samples.forEach(s -> assertEquals(800 + 4, s.values()[8] - s.values()[0], 0.1));
  }

  @Test
  void losesNothingToClumpsOrDrift() throws IOException {
    for (int ppm : new int[] {-15_000, 0, 15_000}) {
      fixture.board.drift(ppm);
      fixture.cable.clump(16, 2);
      fixture.cable.chunk(20);
      try (Acquisition stream = fixture.open()) {
        fixture.run(stream, 60_000);
      }
      assertEquals(0, fixture.missing());
      assertEquals(0, (fixture.last().readNanos() - fixture.last().arrivalNanos()) / 1e6, 5);
    }
  }

  @Test
  void dropsABacklog() throws IOException {
    Acquisition stream = running();
    for (int ms : new int[] {400, 1024, 1500}) {
      fixture.cable.hold(true);
      fixture.run(stream, ms);
      fixture.cable.hold(false);
      fixture.run(stream, 1000);
    }
    assertEquals(0, fixture.misplacement(4), 0.1);
    assertEquals(0L, stream.details().get("lostPackets"));
    assertEquals(fixture.missing(), stream.details().get("stalePackets"));
    // The allowance for a slow oscillator adds 2 % of the backlog.
    assertTrue(fixture.samples.stream().allMatch(sample -> sample.ageMs() < 250 + 30));
  }

  @Test
  void dropsPacketsThatComeAgain() throws IOException {
    Acquisition stream = running();
    for (int counter = 80; counter < 90; counter++) {
      byte[] packet = new byte[33];
      packet[0] = (byte) 0xA0;
      packet[1] = (byte) counter;
      packet[32] = (byte) 0xC0;
      fixture.cable.inject(packet);
    }
    fixture.run(stream, 400);
    assertEquals(10L, stream.details().get("repeatedPackets"));
    assertEquals(0, fixture.missing());
    assertEquals(0, fixture.misplacement(4), 0.1);
  }

  @Test
  void givesUpOnASilentStall() throws IOException {
    Acquisition stream = running();
    fixture.board.stall(true);
    fails(stream, 2100, "stopped sending samples");
  }

  @Test
  void setsUpAgainABoardThatRestarted() throws IOException {
    try (Acquisition stream = running()) {
      fixture.board.reset();
      fails(stream, 600, "restarted and lost its settings");
    }
    assertEquals("x1060110X", fixture.board.setting(1));
    running().close();
    assertEquals("x1060100X", fixture.board.setting(1));
  }

  @Test
  void keepsTimeThroughAnyChunkingAndDamage() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      CytonFixture noisy = new CytonFixture(seed);
      noisy.cable.chunk(1 + seed);
      try (Acquisition stream = noisy.open()) {
        noisy.run(stream, 100);
        noisy.cable.damage(seed % 3 == 0 ? 0.5 : 0.003, 0);
        noisy.run(stream, 900);
        noisy.cable.damage(0, 0);
        noisy.run(stream, 500);
      }
      for (int i = 1; i < noisy.samples.size(); i++) {
        CytonFixture.Sample sample = noisy.samples.get(i);
        assertTrue(sample.index() > noisy.samples.get(i - 1).index(), "seed " + seed);
        assertEquals(sample.values()[0] + 700, sample.values()[7], 24_000, "seed " + seed);
      }
      double elapsedMs = noisy.last().values()[0] - noisy.samples.get(0).values()[0];
      assertEquals(elapsedMs / 4, (double) noisy.last().index(), 0.1, "seed " + seed);
      assertEquals(0, noisy.last().ageMs(), 25, "seed " + seed);
    }
  }

  @Test
  void allocatesNothing() throws IOException {
    fixture.settings.put("accelerometer", true);
    Acquisition stream = running();
    Block block = new Block(fixture.cyton.describe(fixture.config()));
    Runnable second =
        () -> {
          try {
            for (int i = 0; i < 250; i++) {
              block.clear();
              stream.read(block);
            }
          } catch (IOException failed) {
            throw new UncheckedIOException(failed);
          }
        };
    assertEquals(0, Allocation.inSteadyState(50, second));
  }

  @Test
  void keepsClumpsOf60MsAndNamesTheFix() throws IOException {
    Acquisition stream = running();
    assertEquals(0L, stream.details().get("clumpMs"));
    fixture.cable.clump(60, 0);
    fixture.run(stream, 3000);
    assertEquals(0, fixture.missing());
    assertEquals(60, (Long) stream.details().get("clumpMs"), 2.0);
    assertTrue(String.valueOf(stream.details().get("note")).endsWith(LatencyAdvice.here()));
  }

  @Test
  void blamesTheTimerForClumpsOf480Ms() throws IOException {
    Acquisition stream = running();
    fixture.cable.clump(480, 0);
    IOException failure = assertThrows(IOException.class, () -> fixture.run(stream, 2500));
    String message = String.valueOf(failure.getMessage());
    assertTrue(message.matches(".* in clumps, 48\\d ms apart; .*"), message);
    assertTrue(message.endsWith(LatencyAdvice.here()), message);
  }

  @Test
  void neverTakesALoopOfFiftyPacketsForFresh() throws IOException {
    Acquisition stream = running();
    fixture.board.stall(true);
    fixture.run(stream, 8);
    int before = fixture.samples.size();
    int next = (int) fixture.last().index() + 1;
    Block block = new Block(fixture.cyton.describe(fixture.config()));
    int[] taken = {0};
    IOException failure =
        assertThrows(
            IOException.class,
            () -> {
              for (int i = 0; i < 1000; i++) {
                byte[] packet = new byte[33];
                packet[0] = (byte) 0xA0;
                packet[1] = (byte) (next + i % 50);
                packet[4] = (byte) (i % 50);
                packet[32] = (byte) 0xC0;
                fixture.clock.advanceMs(4);
                fixture.cable.inject(packet);
                block.clear();
                stream.read(block);
                taken[0] += block.size();
              }
            });
    assertTrue(before > 0 && taken[0] <= 50, "took " + taken[0]);
    assertTrue(String.valueOf(failure.getMessage()).contains("repeats the same packets"));
  }
}

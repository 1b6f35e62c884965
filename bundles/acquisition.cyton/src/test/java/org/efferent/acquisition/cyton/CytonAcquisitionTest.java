package org.efferent.acquisition.cyton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.efferent.api.Block;
import org.efferent.api.device.Acquisition;
import org.efferent.testkit.Allocation;
import org.junit.jupiter.api.Test;

class CytonAcquisitionTest {
  private final CytonFixture rig = new CytonFixture(1);

  private Acquisition running() throws IOException {
    Acquisition stream = rig.open();
    rig.run(stream, 400);
    return stream;
  }

  private void lose(Acquisition stream, int ms) throws IOException {
    rig.board.stall(true);
    rig.clock.advanceMs(ms);
    rig.ports.advance();
    rig.board.stall(false);
    rig.run(stream, 400);
  }

  private void fails(Acquisition stream, int withinMs, String words) {
    IOException failure = assertThrows(IOException.class, () -> rig.run(stream, withinMs));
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
      assertEquals(0, rig.misplacement(4), 0.1);
      assertEquals(0, rig.last().ageMs(), 2);
    }
  }

  @Test
  void pairsOnlyNeighboursFromADaisy() throws IOException {
    rig.board.daisy(true);
    rig.settings.put("daisy", true);
    Acquisition stream = running();
    for (int packets : new int[] {1, 2, 2, 3, 2, 256}) {
      lose(stream, 4 * packets);
    }
    assertEquals(0, rig.misplacement(8), 0.1);
    rig.samples.forEach(s -> assertEquals(800 + 4, s.values()[8] - s.values()[0], 0.1));
  }

  @Test
  void losesNothingToClumpsOrDrift() throws IOException {
    for (int ppm : new int[] {-15_000, 0, 15_000}) {
      rig.board.drift(ppm);
      rig.cable.clump(16, 2);
      rig.cable.chunk(20);
      try (Acquisition stream = rig.open()) {
        rig.run(stream, 60_000);
      }
      assertEquals(0, rig.missing());
      assertEquals(0, (rig.last().readNanos() - rig.last().arrivalNanos()) / 1e6, 5);
    }
  }

  @Test
  void dropsABacklog() throws IOException {
    Acquisition stream = running();
    for (int ms : new int[] {400, 1024, 1500}) {
      rig.cable.hold(true);
      rig.run(stream, ms);
      rig.cable.hold(false);
      rig.run(stream, 1000);
    }
    assertEquals(0, rig.misplacement(4), 0.1);
    assertEquals(0L, stream.details().get("lostPackets"));
    assertEquals(rig.missing(), stream.details().get("stalePackets"));
    // The allowance for a slow oscillator adds 2 % of the backlog.
    assertTrue(rig.samples.stream().allMatch(sample -> sample.ageMs() < 250 + 30));
  }

  @Test
  void dropsPacketsThatComeAgain() throws IOException {
    Acquisition stream = running();
    for (int counter = 80; counter < 90; counter++) {
      byte[] packet = new byte[33];
      packet[0] = (byte) 0xA0;
      packet[1] = (byte) counter;
      packet[32] = (byte) 0xC0;
      rig.cable.inject(packet);
    }
    rig.run(stream, 400);
    assertEquals(10L, stream.details().get("repeatedPackets"));
    assertEquals(0, rig.missing());
    assertEquals(0, rig.misplacement(4), 0.1);
  }

  @Test
  void givesUpOnASilentStall() throws IOException {
    Acquisition stream = running();
    rig.board.stall(true);
    fails(stream, 2100, "stopped sending samples");
  }

  @Test
  void setsUpAgainABoardThatRestarted() throws IOException {
    try (Acquisition stream = running()) {
      rig.board.reset();
      fails(stream, 600, "restarted and lost its settings");
    }
    assertEquals("x1060110X", rig.board.setting(1));
    running().close();
    assertEquals("x1060100X", rig.board.setting(1));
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
    rig.settings.put("accelerometer", true);
    Acquisition stream = running();
    Block block = new Block(rig.cyton.describe(rig.config()));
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
}

package org.efferent.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.lab.Disturbances;
import org.efferent.lab.Disturbances.ElectrodeFault;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class DisturbedWearerTest {
  private record Seen(float[] sample, Object intent) {}

  @Test
  void turnsTheBandAndThenFailsOneElectrode() throws IOException {
    float[] usual = afterASecond(Disturbances.NONE).sample;
    assertThat(afterASecond(new Disturbances(1, 2, ElectrodeFault.flat, false)).sample)
        .containsExactly(usual[1], 0, usual[3], usual[0]);
    float[] loose = afterASecond(new Disturbances(0, 4, ElectrodeFault.loose, false)).sample;
    assertThat(loose).startsWith(usual[0], usual[1], usual[2]).doesNotContain(usual[3], 0);
  }

  @Test
  void makesUntrainedMovementsInPlaceOfItsGestures() throws IOException {
    assertThat(afterASecond(Disturbances.NONE).intent).isEqualTo("fist");
    assertThat(afterASecond(new Disturbances(0, 1, ElectrodeFault.none, true)).intent)
        .isEqualTo("untrained 1");
  }

  private static Seen afterASecond(Disturbances disturbances) throws IOException {
    SimulatedParticipant participant = new SimulatedParticipant();
    participant.disturb(disturbances);
    SimulatedSource source = new SimulatedSource(participant);
    SimulatedSource.Config settings =
        Settings.bind(SimulatedSource.Config.class, Map.of("channels", 4));
    FakeClock clock = new FakeClock();
    Block block = new Block(source.describe(settings));
    try (Acquisition live = source.open(settings, clock)) {
      for (long end = clock.nanos() + 1_000_000_000; clock.nanos() < end; ) {
        block.clear();
        live.read(block);
      }
      assertThat(participant.electrodes()).isEqualTo(4);
      return new Seen(block.frame(0), live.details().get("intent"));
    }
  }
}

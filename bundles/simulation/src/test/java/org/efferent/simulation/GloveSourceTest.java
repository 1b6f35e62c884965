package org.efferent.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class GloveSourceTest {
  @Test
  void onlyTheFingersOfTheWearersGestureBend() throws IOException {
    SimulatedParticipant participant = new SimulatedParticipant();
    WearerModel wearer =
        new WearerModel(Settings.bind(SimulatedSource.Config.class, Map.of()), WearerModel.LIVE);
    participant.seat(wearer);
    wearer.intend(MuscleIntent.of(Gesture.pinch));
    for (int ms = 0; ms < 1000; ms++) {
      wearer.next(new float[8]);
    }

    GloveSource glove = new GloveSource(participant);
    GloveSource.Config settings = Settings.bind(GloveSource.Config.class, Map.of("noise", 0));
    Block block = new Block(glove.describe(settings));
    FakeClock clock = new FakeClock();
    try (Acquisition sensors = glove.open(settings, clock)) {
      sensors.read(block);
      sensors.read(block);
    }

    assertThat(clock.nanos()).isEqualTo(10_000_000);
    assertThat(block.frame(1)).endsWith(800, 800, 800);
    assertThat(block.frame(1)[0]).isBetween(300f, 700f);
    assertThat(block.frame(1)[1]).isBetween(300f, 700f);
  }
}

package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.actuator.stimulator.Rehastim;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.offline.RecordingLab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** The shipped gesture profiles, on hours of the simulated arm that did not train. */
class GestureStreamTest {
  /** No profile rehearses so many, so this sitting shares no movement with training. */
  private static final int SITTING = 100;

  private static final int ROUNDS_AN_HOUR = 42;
  private static final int LATER_DAYS = 6;

  private final EmulatedLab lab = new EmulatedLab(0);

  @TempDir Path folder;

  @Test
  @EnabledIf("org.efferent.wrap.djl.Djl#isSupported")
  void theLstmDetectsNineteenInTwentyWithUnderOneFalseTriggerInTenMinutes() throws IOException {
    GestureDetections sameDay = measure("imu-lstm-fes");
    assertThat(sameDay.percent()).isGreaterThanOrEqualTo(95);
    assertThat(sameDay.falseInTenMinutes()).isLessThan(1);
  }

  @Test
  void dtwDetectsMostGestures() throws IOException {
    assertThat(measure("imu-dtw-fes").percent()).isGreaterThan(50);
  }

  /** Prints a profile's figures, and gives those of the day on which it trained. */
  private GestureDetections measure(String name) throws IOException {
    lab.supply("efferent.actuator.rehastim", new Rehastim(lab.ports));
    Profile profile = lab.trained(ProductStages.shipped(name), folder.resolve("model"));
    GestureDetections sameDay = decode(profile, 0, 2 * ROUNDS_AN_HOUR);
    GestureDetections later = GestureDetections.NONE;
    for (int day = 1; day <= LATER_DAYS; day++) {
      later = later.plus(decode(profile, day, 2 * ROUNDS_AN_HOUR / LATER_DAYS));
    }
    System.out.printf("%s, simulated%n  same day: %s%n  later days: %s%n", name, sameDay, later);
    return sameDay;
  }

  private GestureDetections decode(Profile profile, int day, int rounds) throws IOException {
    Map<String, ?> occasion = Map.of("day", day, "sittings", SITTING, "repetitions", rounds);
    Recording stream =
        Part.of(profile.entry("wearer").merge(occasion), lab).rehearsals().get(SITTING - 1);
    Path decisions = folder.resolve("decisions.csv");
    new RecordingLab(lab).decode(profile, List.of(stream), List.of(decisions), Progress.NONE);
    return GestureDetections.of(stream, Files.readAllLines(decisions));
  }
}

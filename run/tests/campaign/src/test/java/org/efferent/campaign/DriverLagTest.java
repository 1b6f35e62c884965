package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.efferent.acquisition.imu.text.TextSource;
import org.efferent.acquisition.scorpius.Scorpius;
import org.efferent.api.Settings;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.simulation.devices.imu.EmulatedSketch;
import org.efferent.simulation.devices.scorpius.ScorpiusUnit;
import org.efferent.testkit.serial.Cable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real drivers under the engine. With no model, a healthy source leaves only that to say. */
class DriverLagTest {
  private final EmulatedLab lab = new EmulatedLab(1);

  @AfterEach
  void shutDown() {
    lab.pipeline.shutDown();
  }

  private static boolean wave(long nanos, float[] into) {
    for (int c = 0; c < into.length; c++) {
      into[c] = (float) (50 * Math.sin(nanos / 1e7 + c));
    }
    return true;
  }

  private static Profile orthosis() {
    return ProductStages.shipped(
            "cyton-cnn-orthosis", "channels.select=all", "pipeline.decoder=lda")
        .without("cnn")
        .set("pipeline.calibrate=true");
  }

  private void start(Entry source) throws IOException {
    Profile profile = orthosis();
    profile = lab.pluggedIn(profile, lab.wearerOf(profile), "actuator");
    lab.pipeline.apply(profile.without("source").with(source));
  }

  private boolean lagsWithin(int ms) {
    return lab.scheduler.runUntil(() -> lab.pipeline.status().reason().contains("its samples"), ms);
  }

  @ParameterizedTest
  @CsvSource({
    "-100000, 0, 1500, true",
    "0, -100000, 1500, true",
    "-10000, -10000, 12000, true",
    "0, -10000, 30000, true",
    "-400, 400, 30000, false"
  })
  void scorpius(double firstPpm, double secondPpm, int ms, boolean lags) throws IOException {
    Map<String, Object> settings = Map.of("rate.hz", 250, "unit.channels", 2);
    List<String> ports =
        List.of(firstPpm, secondPpm).stream()
            .map(
                ppm ->
                    new ScorpiusUnit(
                        Settings.complete(Scorpius.Config.class, settings),
                        ppm,
                        DriverLagTest::wave))
            .map(unit -> lab.ports.plugIn(unit).port())
            .toList();
    start(new Entry("efferent.source.scorpius", "source", settings).merge(Map.of("port", ports)));
    assertThat(lagsWithin(ms)).isEqualTo(lags);
    assertThat(lab.pipeline.status().health().fault())
        .isEqualTo(lags ? "source-lagging" : "no-model");
  }

  @ParameterizedTest
  @CsvSource({"10, true", "200, true", "235, false", "255, false", "300, true"})
  void aSketchAtAWrongRateIsToldTheRightOne(int rateHz, boolean wrong) throws IOException {
    lab.supply("efferent.source.text", new TextSource(lab.ports));
    Cable cable =
        lab.ports.plugIn(
            new EmulatedSketch(DriverLagTest::wave, 3, rateHz, EmulatedSketch.Style.PLAIN, ""));
    start(
        new Entry("efferent.source.text", "source", Map.of("rate.hz", 250, "port", cable.port())));
    lab.scheduler.runMs(5000);
    assertThat(lab.pipeline.status().reason())
        .containsPattern(wrong ? "measured rate " + rateHz + "(\\.\\d)? Hz" : "no model");
  }
}

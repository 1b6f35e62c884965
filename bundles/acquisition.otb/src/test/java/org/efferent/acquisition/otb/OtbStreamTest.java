package org.efferent.acquisition.otb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Clock;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Emulator;
import org.efferent.api.device.Source;
import org.efferent.simulation.devices.otb.MuoviEmulator;
import org.efferent.simulation.devices.otb.QuattrocentoEmulator;
import org.efferent.simulation.devices.otb.SessantaquattroEmulator;
import org.efferent.testkit.serial.SourceCapture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class OtbStreamTest {
  private static List<OtbFixture<?>> amplifiers(long seed) throws IOException {
    return List.of(
        new OtbFixture<>(
            Sessantaquattro::new,
            SessantaquattroEmulator::new,
            seed,
            Map.of("channels", 4, "detection", "bipolar", "rate.hz", 1000)),
        new OtbFixture<>(Muovi::new, MuoviEmulator::new, seed, Map.of("plus", seed % 2 == 0)),
        new OtbFixture<>(
            Quattrocento::new,
            QuattrocentoEmulator::new,
            seed,
            Map.of("inputs", "MI2,IN1", "aux", 2)));
  }

  private static void assertTrue(SourceCapture got) {
    double worst = 0;
    for (int i = 0; i < got.frames().size(); i++) {
      float[] frame = got.frames().get(i);
      for (int c = 0; c < frame.length; c++) {
        worst = Math.max(worst, Math.abs(frame[c] - 10 * c - got.indexes().get(i) % 10));
      }
    }
    assertThat(worst).as("error, against half a count").isLessThan(0.26);
  }

  @Test
  void seededPiecesAndLossesLeaveEverySampleInItsPlace() throws IOException {
    for (long seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      for (OtbFixture<?> lab : amplifiers(seed)) {
        Acquisition stream = lab.open();
        lab.cable.chunk(random.nextInt(5, 900));
        SourceCapture got = new SourceCapture();
        for (int round = 0; round < 5; round++) {
          got.read(stream, lab.signal, lab.clock, random.nextInt(10, 40));
          lab.cable.mute(true);
          lab.clock.advanceMs(random.nextInt(2, 30));
          lab.cable.mute(false);
        }
        assertTrue(got);
        assertThat(stream.details().get("lostRows")).isEqualTo(got.missing());
        assertThat(got.missing()).isPositive();
      }
    }
  }

  @Test
  void seededStrayBytesEndTheStreamBeforeAWrongSample() throws IOException {
    for (long seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      for (OtbFixture<?> lab : amplifiers(seed)) {
        Acquisition stream = lab.open();
        SourceCapture got = lab.read(stream, 20);
        byte[] stray = new byte[random.nextInt(1, 16)];
        random.nextBytes(stray);
        lab.cable.inject(stray);
        assertThatThrownBy(() -> got.read(stream, lab.signal, lab.clock, 50))
            .isInstanceOf(IOException.class);
        assertTrue(got);
      }
    }
  }

  @Test
  void theWrongModelAndSilenceAreNamed() throws IOException {
    var lab = new OtbFixture<>(Sessantaquattro::new, SessantaquattroEmulator::new, 1, Map.of());
    try (Acquisition stream = lab.open()) {
      lab.read(stream, 10);
      lab.cable.mute(true);
      assertThatThrownBy(() -> lab.read(stream, 2100)).hasMessageContaining("sends no samples");
      lab.cable.mute(false);
    }
    lab.settings.put("plus", true);
    assertThatThrownBy(() -> lab.read(lab.open(), 20))
        .hasMessageContaining("check that plus is right");
  }

  @Test
  void nothingIsContactedWithoutAnAddress() throws IOException {
    for (OtbFixture<?> lab : amplifiers(1)) {
      lab.settings.remove("address");
      assertThatThrownBy(lab::open).hasMessageContaining("set address to");
      assertThat(lab.cable.line()).isNull();
    }
  }

  @Test
  @Timeout(60)
  void realSocketsWorkInBothDirectionsAndOpenAgain() throws IOException {
    overLoopback(new Muovi(), new MuoviEmulator());
    overLoopback(new Quattrocento(), new QuattrocentoEmulator());
  }

  private static <S extends Annotation> void overLoopback(Source<S> source, Emulator emulator)
      throws IOException {
    Map<String, Object> defaults = Settings.complete(source.settings(), Map.of());
    Signal signal = source.describe(Settings.bind(source.settings(), defaults));
    Emulator.Emulation emulation = emulator.start(defaults, new OtbFixture.Sawtooth(signal));
    S settings = Settings.bind(source.settings(), emulation.settings());
    source.open(settings, Clock.SYSTEM).close();
    try (Acquisition stream = source.open(settings, Clock.SYSTEM)) {
      SourceCapture got = new SourceCapture();
      while (got.frames().size() < 100) {
        got.read(stream, signal, Clock.SYSTEM, 10);
      }
      assertThat(got.frames().get(99)[31]).isBetween(309f, 320f);
      emulation.close();
      assertThatThrownBy(() -> got.read(stream, signal, Clock.SYSTEM, 30_000))
          .hasMessageContaining("the connection to 127.0.0.1");
    }
  }
}

package org.efferent.acquisition.otb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.simulation.devices.otb.MuoviEmulator;
import org.efferent.simulation.devices.otb.QuattrocentoEmulator;
import org.efferent.simulation.devices.otb.SessantaquattroEmulator;
import org.efferent.testkit.serial.SourceCapture;
import org.junit.jupiter.api.Test;

/** The bytes are worked out from the maker's scripts, not taken from the emulators. */
class OtbProtocolTest {
  private static final String INPUTS = " 00 00" + " 00 00 14".repeat(12);

  private static OtbFixture<?> quattrocento(Map<String, Object> settings) throws IOException {
    return new OtbFixture<>(Quattrocento::new, QuattrocentoEmulator::new, 1, settings);
  }

  private static Signal describe(Map<String, Object> settings) {
    return new Quattrocento().describe(Settings.bind(Quattrocento.Config.class, settings));
  }

  @Test
  void sessantaquattroHasRowsOf136BytesAndThePlus144() throws IOException {
    for (boolean plus : new boolean[] {false, true}) {
      var lab =
          new OtbFixture<>(
              Sessantaquattro::new, SessantaquattroEmulator::new, 1, Map.of("plus", plus));
      try (Acquisition stream = lab.open()) {
        String row = "03E8FC18" + "00".repeat((plus ? 144 : 136) - 6);
        SourceCapture got = lab.decode(stream, row + "0007", row + "0008", row + "0009");
        assertThat(got.indexes()).containsExactly(0L, 1L, 2L);
        assertThat(got.frames().get(2))
            .hasSize(64)
            .startsWith(new float[] {286.1f, -286.1f, 0}, within(0.01f));
      }
      assertThat(lab.device.heard()).isEqualTo("58 40 58 41 58 40");
    }
  }

  @Test
  void muoviGivesItsTriggerAndItsCounterWraps() throws IOException {
    var lab = new OtbFixture<>(Muovi::new, MuoviEmulator::new, 1, Map.of());
    try (Acquisition stream = lab.open()) {
      String row = "03E8" + "00".repeat(76 - 6) + "8005";
      SourceCapture got =
          lab.decode(stream, row + "FFFE", row + "FFFF", row + "0000", row + "0001");
      assertThat(got.indexes()).containsExactly(0L, 1L, 2L, 3L);
      assertThat(got.frames().get(1)[0]).isCloseTo(286.1f, within(0.01f));
      assertThat(stream.details()).containsEntry("trigger", true).containsEntry("bufferUse", 5);
      assertThatThrownBy(() -> lab.decode(stream, row + "0000", row + "0001", row + "0002"))
          .hasMessageContaining("counter started again");
    }
    assertThat(lab.device.heard()).isEqualTo("08 09 08");
  }

  @Test
  void quattrocentoIsStoppedBeforeItIsStarted() throws IOException {
    assertThat(QuattrocentoRows.crc("123456789".getBytes(StandardCharsets.US_ASCII)))
        .isEqualTo(0xA1);
    String stop = "80" + INPUTS + " CB";
    var large = quattrocento(Map.of("inputs", "MI4"));
    large.open().close();
    assertThat(large.device.heard()).isEqualTo(stop + " CF" + INPUTS + " AC " + stop);
    var small = quattrocento(Map.of("decimate", false));
    small.open().close();
    assertThat(small.device.heard()).isEqualTo(stop + " 89" + INPUTS + " F8 " + stop);
  }

  @Test
  void quattrocentoHasItsFirstMultipleInputAtColumn128Of408() throws IOException {
    var lab = quattrocento(Map.of("inputs", "MI1,IN8", "aux", 1));
    String row =
        "0000".repeat(128)
            + "E803"
            + "0000".repeat(255)
            + "0040"
            + "0000".repeat(15)
            + "%s"
            + "0000".repeat(7);
    float[] frame =
        lab.decode(lab.open(), row.formatted("0100"), row.formatted("0200"), row.formatted("0300"))
            .frames()
            .get(2);
    assertThat(frame[0]).isCloseTo(508.626f, within(0.001f));
    assertThat(frame[80]).isCloseTo(2500, within(0.001f));
    assertThat(lab.signal.names()).startsWith("MI1_1").endsWith("IN8_16", "aux1");
  }

  @Test
  void gridsNameElectrodesByTheirPlace() {
    List<String> snake = describe(Map.of("grids", "GR08MM1305")).names();
    assertThat(Stream.of(1, 12, 13, 25, 26, 64).map(pin -> snake.get(pin - 1)))
        .containsExactly("r2c1", "r13c1", "r13c2", "r1c2", "r1c3", "r13c5");
    assertThat(describe(Map.of("grids", "ELSCH064NM2")).names())
        .doesNotHaveDuplicates()
        .startsWith("r1c4", "r1c3")
        .endsWith("r12c3");
    assertThat(describe(Map.of("grids", "8x4")).names())
        .startsWith("g1r1c1", "g1r1c2")
        .endsWith("g2r8c4");
    Map.of("4x16", "grid 4x16", "4x8", "unordered", "GR08MM1305", "unordered")
        .forEach(
            (grid, layout) ->
                assertThat(
                        new Quattrocento()
                            .layout(
                                Settings.bind(Quattrocento.Config.class, Map.of("grids", grid))))
                    .hasToString(layout));
  }

  @Test
  void wrongSettingsAreRefusedByName() {
    List<Map<String, Object>> wrong =
        List.of(
            Map.of("grids", "5x5"),
            Map.of("grids", "GR1"),
            Map.of("inputs", "MI5"),
            Map.of("inputs", "MI1,mi1"),
            Map.of("rate.hz", 2000),
            Map.of("address", "0.0.0.0"),
            Map.of("address", "a name"));
    for (Map<String, Object> settings : wrong) {
      assertThatThrownBy(() -> describe(settings))
          .isInstanceOf(RefusedException.class)
          .hasMessageStartingWith(settings.keySet().iterator().next());
    }
  }
}

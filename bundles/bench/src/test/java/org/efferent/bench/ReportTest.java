package org.efferent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.efferent.bench.Report.Live;
import org.efferent.bench.Report.Timing;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final Timing TIMING = new Timing(0.1, 0.25, 3, 200, 0, true);
  private static final Live LIVE = new Live(16, 10_000, 0.5, 1.5, 0.25, 0, 72, 400, 0, 0, true);

  @Test
  void theJsonHasTheKeysThatScriptsRelyOn() {
    Map<String, Timing> gru = Map.of("efferent", TIMING, "onnxruntime", TIMING, "pytorch", TIMING);
    Report report =
        new Report("here", gru, OptionalDouble.of(2e-7), Map.of("pipeline", LIVE), List.of());
    Map<String, Object> json = json(report);
    for (String runtime : gru.keySet()) {
      assertThat(json.get("gru"))
          .asInstanceOf(MAP)
          .containsKey("maxDifference")
          .extractingByKey(runtime, MAP)
          .containsKeys("p50Ms", "p99Ms", "cpuMs");
    }
    assertThat(json.get("pipeline"))
        .asInstanceOf(MAP)
        .containsKeys("p50Ms", "p99Ms", "cpuShare", "allocatedBytesPerDecision");
    assertThat(report.tables().get(1).get(1))
        .containsExactly("16 channels at 10000 Hz", "0.500", "1.500", "25 %", "0.0", "0");
  }

  @Test
  void whatWasLeftOutIsNamedAndHasNoFigure() {
    List<String> leftOut = List.of("pytorch: absent");
    Report report =
        new Report("here", Map.of("efferent", TIMING), OptionalDouble.empty(), Map.of(), leftOut);
    assertThat(json(report)).containsEntry("leftOut", leftOut).doesNotContainKey("pipeline");
    assertThat(json(report).get("gru")).asInstanceOf(MAP).containsOnlyKeys("efferent");
    assertThat(report.remarks()).contains("Left out pytorch: absent");
  }

  @Test
  void aPipelineThatWasNotArmedIsPointedOut() {
    Live held = new Live(160, 10_000, 0.5, 1.5, 0.25, 0, 72, 400, 0, 0, false);
    Map<String, Live> both = Map.of("pipeline", LIVE, "pipeline160", held);
    Report report = new Report("here", Map.of(), OptionalDouble.empty(), both, List.of());
    assertThat(report.remarks())
        .filteredOn(line -> line.contains("did not stay armed"))
        .singleElement()
        .asString()
        .contains("160 channels");
  }

  private static Map<String, Object> json(Report report) {
    return Json.readObject(Json.write(report.toJson()).getBytes(UTF_8));
  }
}

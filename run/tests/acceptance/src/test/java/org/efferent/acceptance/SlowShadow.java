package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;

/** A decoder far too slow to keep up: the sample entropy of a second's signal, at every sample. */
final class SlowShadow {
  private static final Map<String, Map<String, ?>> STAGES =
      Map.of(
          "efferent.dsp.window~long", Map.of("length.ms", 1000, "step.ms", 1),
          "efferent.dsp.features~entropy", Map.of("names", List.of("SAMPEN")),
          "efferent.decoder.lda~last", Map.of());
  private static final Map<String, Object> WIRING =
      Map.of("dsp", List.of("long", "entropy"), "decoder", "last");

  private final Path model;
  private final Launch training;
  private long addedAtSample;

  /** Starts training it, on just enough noise to fill a few windows. */
  SlowShadow(User user, Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder take = new StringBuilder("time,ch1,ch2,ch3,ch4,ch5,ch6,ch7,ch8,label\n");
    for (int i = 0; i < 1040; i++) {
      String values =
          random.ints(8, -99, 99).mapToObj(String::valueOf).collect(Collectors.joining(","));
      take.append(i / 1000.0).append(',').append(values).append(i < 1020 ? ",rest\n" : ",fist\n");
    }
    Map<String, Object> profile = new LinkedHashMap<>(STAGES);
    profile.put("efferent.source.simulated~source", Map.of());
    profile.put("efferent.pipeline~pipeline", WIRING);
    model = folder.resolve("slow.model");
    training =
        user.start(
            "train",
            Files.writeString(folder.resolve("slow.json"), Json.write(profile)),
            Files.writeString(folder.resolve("slow.csv"), take),
            "--model",
            model);
  }

  /** Adds it to a running pipeline, and waits until it is at work. */
  void addTo(Launch demo) {
    assertThat(training.exitStatus()).as(training::err).isZero();
    STAGES.forEach((pid, settings) -> put(demo, pid, settings));
    Map<String, Object> branch = new LinkedHashMap<>(WIRING);
    branch.put("model", model.toString());
    put(demo, "efferent.branch~slow", branch);
    accepted(demo.send("POST", "/api/compare/shadows", "{\"id\": \"slow\"}"));
    addedAtSample = demo.count("samples");
    demo.await("the slow shadow", () -> decisions(demo) > 0);
  }

  /**
   * Proves that it was slow: one that kept up would decide at every sample after its first window.
   */
  void checkBehindAndRemove(Launch demo) {
    assertThat(decisions(demo)).isLessThan((demo.count("samples") - addedAtSample - 1000) / 2);
    accepted(demo.send("DELETE", "/api/compare/shadows/slow", ""));
  }

  private static long decisions(Launch demo) {
    Map<?, ?> slow = (Map<?, ?>) ((Map<?, ?>) demo.status().get("shadows")).get("slow");
    return ((Number) slow.get("decisions")).longValue();
  }

  private static void put(Launch demo, String pid, Map<String, ?> settings) {
    int mark = pid.indexOf('~');
    String entry = Json.write(Map.of("type", pid.substring(0, mark), "settings", settings));
    accepted(demo.send("PUT", "/api/config/" + pid.substring(mark + 1), entry));
  }

  private static void accepted(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
  }
}

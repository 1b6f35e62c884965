package org.efferent.console.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.efferent.console.http.ApiServlet;
import org.efferent.console.http.fixtures.ConfigOnlyEngine;
import org.efferent.console.http.fixtures.GuardedTestServer;
import org.efferent.engine.Cue;
import org.efferent.lab.Recorder;
import org.efferent.lab.Shelves;
import org.efferent.lab.sitting.Provenance;
import org.efferent.lab.sitting.Sitting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordRoutesTest {
  private final ConfigOnlyEngine engine = new ConfigOnlyEngine();
  private final List<Path> open = new ArrayList<>();
  @TempDir Path home;
  private GuardedTestServer server;

  @BeforeEach
  void start() {
    ApiServlet api = new ApiServlet();
    api.addRoutes(new RecordRoutes(engine, this::record, new FixedSitting(), new Shelves(home)));
    server = new GuardedTestServer(home, "/api/*", api);
  }

  /** It takes any name as it is typed. */
  private static final class FixedSitting implements Sitting {
    @Override
    public String participant() {
      return Shelves.GUEST;
    }

    @Override
    public String resolve(String typed) {
      return typed.isEmpty() ? participant() : typed;
    }

    @Override
    public Provenance provenance() {
      return new Provenance(participant(), "", "", "", "");
    }

    @Override
    public void choose(String typed) {
      throw new AssertionError("recording unloads no model");
    }

    @Override
    public <T> T begin(String typed, Function<String, T> start) {
      return start.apply(resolve(typed));
    }

    @Override
    public Runnable watch(Activity activity) {
      return () -> {};
    }
  }

  private Recorder.Running record(Path file) {
    open.add(file);
    return new Recorder.Running() {
      @Override
      public List<Path> files() {
        return List.of(file);
      }

      @Override
      public double seconds() {
        return 1.5;
      }

      @Override
      public String problem() {
        return "";
      }

      @Override
      public void close() {
        open.remove(file);
      }
    };
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void oneRecordingAtATimeStaysInsideTheHomeFolder() throws IOException {
    server.send("POST /api/recording", "{\"participant\": \"..\", \"name\": \"../x\"}");
    assertThat(open).containsExactly(home.resolve("participants/%2E%2E/%2E%2E%2Fx.xdf"));
    assertThat(server.send("POST /api/recording", "").status()).isEqualTo(409);
    assertThat(server.send("DELETE /api/recording", "").body())
        .contains("\"recording\":false", "\"seconds\":1.5");
    assertThat(open).isEmpty();
  }

  @Test
  void aCueReachesTheEngineUnlessItIsMalformed() throws IOException {
    server.send("POST /api/cue", "{\"label\": \"point\", \"targets\": {\"index\": 0}}");
    assertThat(server.send("POST /api/cue", "{\"lable\": \"x\"}").body())
        .contains("did you mean label");
    assertThat(server.send("POST /api/cue", "{\"targets\": {\"a\": \"b\"}}").status())
        .isEqualTo(400);
    assertThat(engine.cue).isEqualTo(new Cue("point", Map.of("index", 0.0)));
  }
}

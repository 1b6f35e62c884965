package org.efferent.bench.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Source;
import org.efferent.api.training.Progress;
import org.efferent.decoder.neural.gru.Gru;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.config.PipelineType;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.junit.jupiter.api.Test;

class EmulatedPipelineTest {
  private static final String PROFILE =
      """
      {
        "test.real~source": {},
        "test.gru~gru": {},
        "efferent.pipeline~pipeline": { "decoder": "gru" }
      }
      """;

  /** No settings. */
  public @interface None {}

  @Test
  void aDeviceWithNoEmulatorNeverReachesTheEngine() throws IOException {
    List<String> calls = new ArrayList<>();
    Engine engine =
        (Engine)
            Proxy.newProxyInstance(
                Engine.class.getClassLoader(),
                new Class<?>[] {Engine.class},
                (proxy, method, arguments) -> calls.add(method.getName()));
    List<StageType> types =
        List.of(
            new StageType(Profile.PIPELINE, "", List.of(), new PipelineType()),
            new StageType("test.real", "", List.of(), new Real()),
            new StageType("test.gru", "", List.of(), new Gru()));
    try (EmulatedPipeline pipeline =
        new EmulatedPipeline(engine, () -> types, List.of(), Progress.NONE)) {
      assertThatThrownBy(() -> pipeline.measure(ProfileFile.parse(PROFILE.getBytes(UTF_8)), 1, 1))
          .hasMessage("no bundle emulates test.real");
    }
    assertThat(calls).containsExactly("shutDown");
  }

  private static final class Real implements Source<None> {
    @Override
    public Class<None> settings() {
      return None.class;
    }

    @Override
    public Signal describe(None settings) {
      return Signal.samples(50, 2);
    }

    @Override
    public Acquisition open(None settings, Clock clock) {
      throw new AssertionError("a real device was opened");
    }
  }
}

package org.efferent.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.efferent.engine.State;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

class BundlesTest extends InFramework {

  @Test
  void aDecoderInstalledWhileRunningIsUsableAtOnce() throws BundleException {
    Profile plugged =
        emg.with(new Entry("example.decoder.threshold", "mine", Map.of("level", -1e9)))
            .set("pipeline.decoder=mine");
    assertThatThrownBy(() -> engine.change(any -> plugged))
        .hasMessageContaining("no running bundle");

    Bundle example =
        context.installBundle(Path.of(System.getProperty("efferent.example")).toUri().toString());
    example.start();
    engine.change(any -> plugged);
    assertThat(awaitDecisions().decoders()).containsExactly("hybrid", "lda", "knn", "mine");
    await(status -> status.decoder().equals("mine") && status.decision().equals("fist"));

    example.update();
    assertThat(awaitDecisions().decoder()).isEqualTo("mine");

    example.uninstall();
    assertThat(engine.status().state()).isEqualTo(State.SAFE);
    engine.change(profile -> profile.set("pipeline.decoder=lda"));
    assertThat(awaitDecisions().decoders()).containsExactly("hybrid", "lda", "knn");
  }

  @ParameterizedTest
  @ValueSource(strings = {"decoder.classic", "dsp", "control", "simulation", "actuator.virtual"})
  void stoppingABundleInUseGivesSafeAndStartingItRecovers(String name) throws BundleException {
    Bundle bundle = bundle("org.efferent." + name);
    bundle.stop();
    try {
      assertThat(engine.status().state()).isEqualTo(State.SAFE);
      await(status -> status.reason().contains("has stopped; start it"));
    } finally {
      bundle.start();
    }
    assertThat(awaitDecisions().decoders()).containsExactly("hybrid", "lda", "knn");
  }
}

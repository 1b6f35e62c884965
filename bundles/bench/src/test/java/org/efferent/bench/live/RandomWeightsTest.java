package org.efferent.bench.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.bench.gru.RandomNetwork;
import org.efferent.decoder.neural.gru.Gru;
import org.efferent.decoder.neural.inference.GruShape;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class RandomWeightsTest {
  @Test
  void theNetworkIsTheDecodersDefaultOne() {
    Gru.Config defaults = Settings.bind(Gru.Config.class, Map.of());
    RandomNetwork network = RandomNetwork.shipped(224);
    assertThat(network.shape())
        .isEqualTo(
            new GruShape(
                224,
                defaults.conv_maps(),
                defaults.encoder_units(),
                defaults.decoder_units(),
                defaults.linear_units(),
                5));
    assertThat(network.shape().parameters()).isEqualTo(1_603_077);
    assertThat(network.frames() * 20.0).isEqualTo(defaults.history_ms());
  }

  @Test
  void theDecoderRunsTheSeededWeights() {
    Signal features = Signal.samples(50, 2).features(3);
    Gru.Config settings = Settings.bind(Gru.Config.class, Map.of("history.ms", 40));
    try (Processor decoder =
        new Gru().open(settings, features, RandomWeights.parameters(features))) {
      float[][] decisions = Streams.run(decoder, features, Streams.noise(features, 2, 1));
      assertThat(decisions).hasDimensions(2, 5);
      assertThat(decisions[0]).isNotEqualTo(decisions[1]);
    }
  }
}

package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.Takes;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A set-up that nobody shipped, made by changing one word of a profile and training. */
class MixedSetupsTest {
  @TempDir Path folder;

  @Tag("long")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scorpius-gru-ilimb | source.scorpius | source.cyton    | gru | gru.conv.maps=32 gru.encoder.units=32 gru.decoder.units=32 gru.batch=16 wearer.tissue=muscle
          cyton-cnn-orthosis | source.cyton    | source.scorpius | cnn | cnn.epochs=3 wearer.repetitions=1
          """)
  void anotherAmplifierNeedsNoRebuild(
      String shipped, String source, String other, String network, String smaller)
      throws IOException {
    String text = Files.readString(User.DISTRIBUTION.resolve("configs/" + shipped + ".json"));
    // One amplifier's settings mean nothing to another.
    Files.writeString(
        folder.resolve("mixed.json"),
        text.replaceFirst(source + "~source\": \\{[^}]*}", other + "~source\": {}"));
    String command = "demo mixed.json --port 0 --set wearer.sittings=2 --set ";

    try (User user = new User(folder)) {
      Launch demo = user.start((Object[]) (command + smaller.replace(" ", " --set ")).split(" "));
      demo.awaitStatus("decoder", network);
      assertThat(demo.status().get("stages").toString()).contains("efferent." + other);
      demo.await("the hand to open", () -> hasFingerAt(demo, 0));
      demo.await("the hand to close", () -> hasFingerAt(demo, 1));
    }
  }

  @Test
  void aRunningSystemChangesToAnotherWholeProfile() throws IOException {
    Path first =
        Files.copy(User.DISTRIBUTION.resolve("configs/emg.json"), folder.resolve("a.json"));
    Files.writeString(
        folder.resolve("b.json"),
        """
        { "efferent.source.replay~file": { "file": "take.csv", "loop": true },
          "efferent.dsp.window~window": {}, "efferent.dsp.features~features": {},
          "efferent.decoder.ridge~ridge": {}, "efferent.actuator.virtual~hand": {},
          "efferent.pipeline~pipeline": { "source": "file", "dsp": ["window", "features"],
            "decoder": "ridge", "actuators": ["hand"] } }
        """);
    Takes.write(folder.resolve("take.csv"), 3, 9, 1);

    try (User user = new User(folder)) {
      Launch demo = user.start("demo", first, "--port", 0, "--set", "source.sittings=1");
      user.run("train", "b.json", "take.csv", "--model", "b.model");
      demo.awaitStatus("state", "armed");
      user.run("switch", "b.json", "--model", "b.model");
      demo.awaitStatus("decision", "close");
      demo.awaitStatus("state", "armed");

      Files.writeString(first, Files.readString(first).replace("200", "150"));
      demo.await("the refusal", () -> demo.err().contains("another profile runs now"));
      assertThat(demo.status()).containsEntry("decoders", List.of("ridge"));
    }
  }

  private static boolean hasFingerAt(Launch demo, int position) {
    return ((Map<?, ?>) demo.details("actuator").get("positions")).containsValue(position);
  }
}

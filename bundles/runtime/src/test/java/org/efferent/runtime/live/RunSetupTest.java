package org.efferent.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.lab.editing.Profiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunSetupTest {
  @TempDir Path folder;
  private RunSetup setup;

  @BeforeEach
  void readProfile() throws IOException {
    Path file = folder.resolve("mine.json");
    Files.writeString(
        file,
        """
        // Mine.
        { "efferent.source.simulated~arm": { "seed": 3 },
          "efferent.pipeline~main": { "source": "arm", "model": "models/a.model" } }
        """);
    setup = RunSetup.read(file);
  }

  @Test
  void aModelCountsFromWhereItWasNamed() {
    assertThat(model(setup)).isEqualTo(folder.resolve("models/a.model"));
    assertThat(model(setup.withModel(Path.of("b=1.model"))))
        .isEqualTo(Path.of("b=1.model").toAbsolutePath());
    assertThat(model(setup.set(List.of("main.model=c.model"))))
        .isEqualTo(Path.of("c.model").toAbsolutePath());
  }

  @Test
  void aReplayTakesTheSourcesIdAndNoneOfItsSettings() {
    Path take = folder.resolve("take.csv");
    RunSetup replay = setup.replaying(take).set(List.of("arm.speed=2"));
    assertThat(replay.profile().entry("arm"))
        .isEqualTo(
            new Entry(
                "efferent.source.replay", "arm", Map.of("file", take.toString(), "speed", "2")));
    assertThat(replay.inputs()).containsExactly(setup.file(), model(setup), take);
  }

  @Test
  void profilesAreFoundByNameOrPathAndMisspeltOnesAreCorrected() {
    Profiles profiles = new Profiles(folder, folder);
    assertThat(profiles.find("mine")).isEqualTo(setup.file());
    assertThat(profiles.find("elsewhere/mine")).isEqualTo(Path.of("elsewhere/mine"));
    assertThat(profiles.list().get(0).summary()).isEqualTo("Mine.");
    assertThatThrownBy(() -> profiles.find("mien")).hasMessageEndingWith("did you mean mine?");
  }

  @Test
  void aDemoKeepsTheWearerWhoseSourceWasReplaced() {
    RunSetup real = setup.with(setup.profile().with(new Entry("a.device", "arm", Map.of())));
    assertThat(real.keepingWearerOf(setup).profile().entry("wearer").settings())
        .isEqualTo(setup.profile().entry("arm").settings());
    assertThat(setup.keepingWearerOf(setup)).isEqualTo(setup);
  }

  private static Path model(RunSetup setup) {
    return Path.of(setup.profile().pipeline().settings().get("model").toString());
  }

  @Test
  void readingOptionsGoToTheReplayAndNeedOne() {
    List<String> entries = List.of("rate=250", "keep=a,b");
    assertThat(setup.replaying(folder.resolve("take.csv")).reading(entries).hints().values())
        .isEqualTo(Map.of("rate", "250", "keep", "a,b"));
    assertThatThrownBy(() -> setup.reading(entries)).hasMessageContainingAll("--rate", "--replay");
  }
}

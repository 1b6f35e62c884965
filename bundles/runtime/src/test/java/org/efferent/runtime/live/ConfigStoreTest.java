package org.efferent.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.editing.PackageFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigStoreTest {
  private static final String PROFILE =
      """
      {"test.device~source": {"port": "auto"}, "test.vote~vote": {"size": "3", "hold": "1"},
       "efferent.pipeline~pipeline": {"model": "files/1-a.model"}}
      """;

  @TempDir Path root;
  private Path folder;
  private ConfigStore store;
  private Profile live;
  private String alarm = "";
  private String refusedSize = "";

  @BeforeEach
  void pack() throws IOException {
    folder = Files.createDirectory(root.resolve("a package"));
    Files.writeString(folder.resolve("manifest.txt"), "one");
    Files.writeString(folder.resolve("profile.json"), PROFILE);
    Files.writeString(folder.resolve("original.json"), PROFILE);
    start();
  }

  @Test
  void liveChangesAreKeptAndTheCommandLineIsNot() throws IOException {
    start(setup -> setup.set(List.of("vote.hold=9")).replaying(Path.of("take.csv")));
    change(live.set("vote.size=5").set("source.speed=2"));
    start();
    assertThat(live.entry("vote").settings()).containsEntry("size", "5").containsEntry("hold", "1");
    assertThat(live.entry("source").type()).isEqualTo("test.device");
    assertThat(alarm).isEmpty();
  }

  @Test
  void aReplayInTheConsoleLeavesNoTrace() throws IOException {
    start(setup -> setup.set(List.of("source.port=COM9")));
    Profile before = live;
    change(Edits.replaying(live, Path.of("take.csv")));
    change(before);
    change(Edits.replaying(live, Path.of("take.csv")).set("vote.size=5"));
    start();
    assertThat(live.entry("source").settings()).containsEntry("port", "auto");
    assertThat(size()).isEqualTo("5");
  }

  @Test
  void changesFollowAMovedPackageButNotANewOne() throws IOException {
    change(live.set("vote.size=5"));
    folder = Files.move(folder, root.resolve("moved"));
    start();
    assertThat(size()).isEqualTo("5");
    assertThat(Edits.path(live.pipeline(), "model")).contains(folder.resolve("files/1-a.model"));
    Files.writeString(folder.resolve("manifest.txt"), "two");
    start();
    assertThat(size()).isEqualTo("3");
  }

  @Test
  void theLaterOfAnEditAndAChangeWins() throws IOException {
    change(live.set("vote.size=5").set("vote.hold=2"));
    edit("6");
    start();
    assertThat(live.entry("vote").settings()).containsEntry("size", "6").containsEntry("hold", "2");

    Profile saved = edit("7");
    change(live.set("vote.size=7"));
    store.follow(() -> saved);
    change(live.set("vote.size=8"));
    start();
    assertThat(size()).isEqualTo("8");
  }

  @Test
  void itFallsBackStepByStep() throws IOException {
    change(live.set("vote.size=5"));
    start();
    change(live.set("vote.size=7"));
    refusedSize = "7";
    start();
    assertThat(size()).isEqualTo("5");
    assertThat(alarm).contains("last good", "size is refused");
    assertThat(store.fellBack()).isTrue();

    try (Stream<Path> files = Files.walk(root.resolve("packages"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.writeString(file, "{\"version\": 1, \"prof");
      }
    }
    Files.writeString(folder.resolve("profile.json"), "{");
    start();
    assertThat(size()).isEqualTo("3");
    assertThat(alarm).contains("packaged", "latest.json");
    change(live.set("vote.size=4"));
    assertThat(alarm).isEmpty();
  }

  @Test
  void aBadOptionIsRefusedAndLosesNothing() throws IOException {
    change(live.set("vote.size=5"));
    assertThatThrownBy(() -> start(setup -> setup.set(List.of("vot.size=1"))))
        .hasMessageContaining("vot");
    start();
    assertThat(size()).isEqualTo("5");
  }

  @Test
  void aStateFolderThatCannotBeWrittenIsAnAlarm() throws IOException {
    Files.move(root.resolve("packages"), root.resolve("elsewhere"));
    Files.writeString(root.resolve("packages"), "");
    start();
    assertThat(alarm).contains("will not outlast");
  }

  private Profile edit(String size) throws IOException {
    Path file = folder.resolve("profile.json");
    return ProfileFile.read(Files.writeString(file, PROFILE.replace("3", size)));
  }

  private String size() {
    return String.valueOf(live.entry("vote").settings().get("size"));
  }

  private void start() throws IOException {
    start(setup -> setup);
  }

  private void start(UnaryOperator<RunSetup> options) throws IOException {
    alarm = "";
    store = new ConfigStore(new PackageFolder(folder), root, (subject, text) -> alarm = text);
    RunSetup started =
        store.start(
            options,
            setup -> {
              if (refusedSize.equals(setup.profile().entry("vote").settings().get("size"))) {
                throw new RefusedException("size is refused");
              }
            });
    change(started.profile());
  }

  private void change(Profile profile) {
    live = profile;
    store.changed(profile);
  }
}

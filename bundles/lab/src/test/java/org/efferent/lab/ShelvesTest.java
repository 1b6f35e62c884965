package org.efferent.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShelvesTest {
  private final Shelves shelves = new Shelves(Path.of("home"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "P 01",
        "..",
        "../../x",
        "/etc/x",
        "C:\\x",
        "<b>a+b</b>",
        "%2E",
        "a\0b",
        "CON",
        "-rf",
        "参加者"
      })
  void anyNameStaysInItsFolderAndReadsBack(String name) {
    Path file = shelves.file(name, name, "xdf").normalize();
    assertThat(file.getParent().getParent()).isEqualTo(Path.of("home", "participants"));
    assertThat(file.getFileName().toString()).matches("(?!CON|-)[\\w %-]+\\.xdf");
    assertThat(Shelves.nameOf(file.getParent().getFileName().toString())).isEqualTo(name);
  }

  @Test
  void spellingsOfANameShareAFolderUnlessEachHasOneAlready(@TempDir Path home) throws IOException {
    Shelves kept = new Shelves(home);
    Path accented = Files.createDirectories(kept.folder("José"));
    assertThat(kept.folder(" JOSE")).isEqualTo(accented);
    Path plain = Files.createDirectories(kept.participants().resolve("jose"));
    assertThat(List.of(kept.folder("José"), kept.folder("jose"))).containsExactly(accented, plain);
    assertThat(Shelves.areAlike("かとう", "がとう")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1.2", "Ann's", "a+b (old)"})
  void aFileAndAFolderNamedByHandAreFound(String name, @TempDir Path home) throws IOException {
    Shelves kept = new Shelves(home);
    Path folder = Files.createDirectories(kept.participants().resolve(name));
    Path model = Files.createFile(folder.resolve(name + ".model"));
    assertThat(kept.file(name, name, "model")).isEqualTo(model);
    assertThat(kept.ownerOf(model)).isEqualTo(name);
    assertThat(kept.ownerOf(folder.resolve("../../other.model"))).isEmpty();
  }

  @Test
  void anEmptyOrEndlessNameIsRefused() {
    assertThatThrownBy(() -> Shelves.spell(" ")).hasMessageContaining("empty");
    assertThatThrownBy(() -> Shelves.spell("x".repeat(201))).hasMessageContaining("too long");
  }
}

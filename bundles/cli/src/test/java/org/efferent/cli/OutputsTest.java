package org.efferent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.efferent.api.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
  @TempDir Path folder;

  @Test
  void onlyTheLastExtensionIsDropped() {
    assertThat(Outputs.decisionFiles(List.of(Path.of("a/day.1.txt"), Path.of(".b")), folder))
        .containsExactly(folder.resolve("day.1.csv"), folder.resolve(".b.csv"));
  }

  @Test
  void twoInputsWithOneStemAreRefused() {
    List<Path> inputs = List.of(Path.of("a/take.csv"), Path.of("b/Take.txt"));
    assertThatThrownBy(() -> Outputs.decisionFiles(inputs, folder))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("a/take.csv", "b/Take.txt");
  }

  @Test
  void anInputIsRecognisedUnderAnotherName() throws IOException {
    Path input = Files.writeString(folder.resolve("take.csv"), "time,a");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
    for (Path output : List.of(input, link, folder.resolve("new/../take.csv"))) {
      assertThatThrownBy(() -> Outputs.check("--out", output, List.of(input)))
          .isInstanceOf(RefusedException.class);
    }
    assertThat(input).hasContent("time,a");
  }
}

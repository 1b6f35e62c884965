package org.efferent.recording.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.api.recording.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallCsvTableTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset,label\n0.5,rest\n2,open hand\n",
        "\ufeffsep=;\r\nonset ; label\r\n0,5;rest\r\n\r\n2;open hand",
        "Cues, day 2\nonset\tlabel\n0,5\trest\n2\topen hand\n"
      })
  void readsTheSameHoweverItWasSaved(String text) throws IOException {
    SmallCsvTable table = read(text);
    assertThat(table.header()).containsExactly("onset", "label");
    assertThat(table.rows()).isEqualTo(2);
    assertThat(table.number(0, 0)).isEqualTo(0.5);
    assertThat(table.text(1, 1)).isEqualTo("open hand");
    assertThat(table.isText(0)).isFalse();
    assertThat(table.isText(1)).isTrue();
  }

  @Test
  void keepsAFirstRowThatIsNoHeaderAndPlacesABadNumber() throws IOException {
    SmallCsvTable table = read("0,rest\n\n2,fist\n");
    assertThat(table.header()).isEmpty();
    assertThat(table.rows()).isEqualTo(2);
    assertThatThrownBy(() -> table.number(1, 1))
        .hasMessageContaining("cues.csv, line 3, column 2: \"fist\" is not a number");
  }

  @Test
  void theHashThatNumPyWritesIsNoColumn() throws IOException {
    assertThat(read("# onset thumb\n0.5 1\n2 0\n").header()).containsExactly("onset", "thumb");
    assertThat(read("# onset\n1 0.5\n2 2\n").header()).containsExactly("#", "onset");
  }

  private SmallCsvTable read(String text) throws IOException {
    return SmallCsvTable.read(
        Files.writeString(folder.resolve("cues.csv"), text), Hints.NONE, "onset"::equals);
  }
}

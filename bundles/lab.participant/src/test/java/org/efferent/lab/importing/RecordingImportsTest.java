package org.efferent.lab.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.lab.Shelves;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingImportsTest {
  private static final byte[] PART = {'a', 'b'};

  @TempDir Path home;
  private RecordingImports imports;
  private String id;

  @BeforeEach
  void begin() {
    Recordings refusing =
        new Recordings() {
          @Override
          public List<Member> members(List<Path> sources, Hints hints) {
            throw new RefusedException("%s is damaged", sources.get(0));
          }

          @Override
          public List<String> write(Recording recording, Path file) {
            throw new AssertionError("nothing was read");
          }
        };
    imports = new RecordingImports(refusing, new Shelves(home));
    id = imports.begin();
    imports.append(id, "a.csv", 0, PART);
  }

  @Test
  void aPartIsTakenOnceAndOnlyUnderAPlainName() {
    assertThatThrownBy(() -> imports.append(id, "a.csv", 0, PART)).hasMessageContaining("order");
    for (String name : List.of("", "..", "../a", "a/b", "a\\b", ".0.xdf")) {
      assertThatThrownBy(() -> imports.append(id, name, 0, PART)).hasMessageContaining("rename");
    }
    imports.append(id, "a.csv", 2, PART);
    assertThat(home.resolve("upload/a.csv")).hasContent("abab");
  }

  @Test
  void aRefusalFilesNothingAndKeepsTheUpload() {
    assertThatThrownBy(() -> imports.preview(id, List.of("events=a.tsv")))
        .hasMessageContaining("no option");
    assertThatThrownBy(() -> imports.save(id, List.of(), "Ann", "a"))
        .hasMessage("a.csv is damaged");
    assertThat(home.resolve("participants")).doesNotExist();
    assertThat(home.resolve("upload/a.csv")).exists();
  }

  @Test
  void anEarlierTabCannotTouchALaterUpload() {
    String later = imports.begin();
    imports.append(later, "b.csv", 0, PART);
    imports.discard(id);
    assertThatThrownBy(() -> imports.preview(id, List.of())).hasMessageContaining("has ended");
    assertThat(home.resolve("upload/a.csv")).doesNotExist();
    assertThat(home.resolve("upload/b.csv")).exists();
    imports.discard(later);
    assertThat(home.resolve("upload")).doesNotExist();
  }
}

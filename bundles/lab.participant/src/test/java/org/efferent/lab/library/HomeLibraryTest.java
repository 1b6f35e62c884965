package org.efferent.lab.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.Recordings;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Shelves;
import org.efferent.lab.fixtures.OneChannelExamples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeLibraryTest {
  private static final String NAME = "../<i>Ann";

  private final List<Path> opened = new ArrayList<>();
  private final List<Runnable> queued = new ArrayList<>();
  @TempDir Path home;
  private Shelves shelves;
  private Library library;

  @BeforeEach
  void start() {
    shelves = new Shelves(home);
    Recordings recordings =
        new Recordings() {
          @Override
          public List<Member> members(List<Path> sources, Hints hints) {
            Path file = sources.get(0);
            opened.add(file);
            if (file.toString().endsWith("bad.xdf")) {
              throw new RefusedException("%s is cut short; copy it again", file);
            }
            return List.of(
                new Member(file, "", OneChannelExamples.labelled(2, "1:rest", "2:fist", "3:fist")));
          }

          @Override
          public List<String> write(Recording recording, Path file) {
            throw new AssertionError("a library only reads");
          }
        };
    library = new HomeLibrary(recordings, shelves, queued::add);
  }

  private Path put(String name, String extension, String text) throws IOException {
    Path file = shelves.file(NAME, name, extension);
    Files.createDirectories(file.resolveSibling(""));
    return Files.setLastModifiedTime(Files.writeString(file, text), FileTime.fromMillis(0));
  }

  private Map<String, Library.About> read() {
    library.items(NAME);
    queued.forEach(Runnable::run);
    queued.clear();
    return library.items(NAME).stream()
        .collect(Collectors.toMap(Library.Item::name, Library.Item::about));
  }

  @Test
  void aListingOpensNothingAndEachFileIsReadOnceUntilItChanges() throws IOException {
    put("a/b", "csv", "x");
    assertThat(library.items(NAME).get(0).about()).isEqualTo(new Library.Unread(true, ""));
    assertThat(opened).isEmpty();

    assertThat(read())
        .containsEntry(
            "a/b.csv",
            new Library.Contents("rows", 1, 1.5, 1, 2, List.of("rest", "fist"), List.of()));
    read();
    assertThat(opened).hasSize(1);
    put("a/b", "csv", "longer");
    read();
    assertThat(opened).hasSize(2);
  }

  @Test
  void aDamagedFileShowsItsReasonAmongTheOthers() throws IOException {
    put("good", "csv", "x");
    put("bad", "xdf", "x");
    put("bad", "model", "x");

    Map<String, Library.About> all = read();
    assertThat(all.get("good.csv")).isInstanceOf(Library.Contents.class);
    assertThat(all)
        .containsEntry("bad.xdf", new Library.Unread(false, "bad.xdf is cut short; copy it again"));
    assertThat(all.get("bad.model")).asString().contains("damaged or not a model");
  }

  @Test
  void aModelSaysWhereItCameFrom() throws IOException {
    Profile profile =
        new Profile(
            List.of(
                new Entry("amp", "source", Map.of()),
                new Entry("lda", "d", Map.of()),
                new Entry(Profile.PIPELINE, "pipeline", Map.of("decoder", "d"))));
    ModelFile.write(
        new Model(List.of(), profile, List.of("a.xdf"), "today"), put("m", "model", ""));
    put("m", "calibration.json", "{\"version\": 1, \"accuracy\": 0.5}");
    assertThat(read())
        .containsEntry(
            "m.model",
            new Library.Origin(
                "today",
                List.of("amp", "lda"),
                List.of(),
                List.of("a.xdf"),
                Map.of("version", 1, "accuracy", 0.5)));

    Files.setLastModifiedTime(
        put("m", "calibration.json", "{\"version\": 2}"), FileTime.fromMillis(5000));
    assertThat(read().get("m.model")).asString().contains("a.xdf", "update Efferent");
  }

  @Test
  void namesStayTextAndNothingLeadsOutOfTheHomeFolder(@TempDir Path outside) throws IOException {
    Path own = put("a", "csv", "x");
    Files.writeString(home.resolve("note.csv"), "x");
    Files.createSymbolicLink(
        own.resolveSibling("out.csv"), Files.writeString(outside.resolve("s.csv"), "x"));
    Files.createSymbolicLink(shelves.participants().resolve("away"), outside);

    assertThat(library.participants()).containsExactly(NAME);
    assertThat(library.items("away")).isEmpty();
    assertThat(library.items("..")).isEmpty();
    assertThat(library.find(NAME, "a.csv")).isEqualTo(own);
    assertThatThrownBy(() -> library.find(NAME, "../../note.csv"))
        .hasMessageContaining("has no file");
    assertThatThrownBy(() -> library.find(NAME, "out.csv")).hasMessageContaining("leads out");
    assertThat(read().get("out.csv")).asString().contains("leads out");
    assertThat(opened).containsExactly(own);
  }
}

package org.efferent.recording.walk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.api.recording.RecordingWriter;
import org.efferent.recording.csv.CsvFormat;
import org.efferent.recording.edf.EdfFormat;
import org.efferent.recording.edf.EdfWriter;
import org.efferent.recording.hint.CommonHints;
import org.efferent.recording.wfdb.WfdbFormat;
import org.efferent.recording.xdf.XdfFormat;
import org.efferent.recording.xdf.XdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TakeSearchTest {
  private static final String TAKE = "time_ms,a\n0,5\n1,6\n2,7\n";

  @TempDir Path folder;

  @Test
  void takesComeInNaturalOrderAndSideFilesAndLoopsAreSkippedWithOneNotice() throws IOException {
    for (String name : List.of("t10.csv", "T2.csv", "LICENSE", ".hidden", "w.dat", "w.hea")) {
      Files.writeString(folder.resolve(name), TAKE);
    }
    Files.createSymbolicLink(folder.resolve("loop"), folder);
    Files.writeString(
        folder.resolve("z.zip"), zip("d/b.csv", TAKE, "in.zip", zip("c.csv", TAKE)), ISO_8859_1);
    List<Recording> takes = walk(folder);
    assertThat(takes)
        .map(Recording::name)
        .containsExactly("T2.csv", "t10.csv", "w.hea", "z.zip/d/b.csv", "z.zip/in.zip/c.csv");
    assertThat(takes.stream().flatMap(take -> take.notices().stream()))
        .containsExactly(folder + ": skipped .hidden, LICENSE, loop and 1 more");
    assertThat(takes).map(TakeSearchTest::first).containsOnly("5.0 ");
  }

  @Test
  void eventsLieBesideEachMemberAndNamesPickMembers() throws IOException {
    Path zip =
        write(
            zip(
                "1/x.csv",
                TAKE,
                "1/cue.csv",
                "time,label\n0,a\n",
                "2/x.csv",
                TAKE,
                "2/cue.csv",
                "time,label\n0,b\n",
                "__MACOSX/x.csv",
                "junk"));
    assertThat(walk(zip, "events=cue.csv"))
        .map(TakeSearchTest::first)
        .containsExactly("5.0 a", "5.0 b");
    assertThat(walk(zip, "names=2/x")).map(Recording::name).containsExactly("2/x.csv");
    refuses(zip, "holds no recording", "names=zip/3");
  }

  @Test
  void aFormatThatIgnoresTheLabelColumnDoesNotHideAMisspeltOne() throws IOException {
    Path file = Files.write(folder.resolve("a.bin"), new byte[] {5, 7, 6, 7});
    assertThat(walk(file, "layout=int8,2", "rate=10", "label-column=ch2"))
        .map(TakeSearchTest::first)
        .containsExactly("5.0 7");
    refuses(file, "did you mean ch2?", "layout=int8,2", "rate=10", "label-column=chn2");
  }

  @Test
  void anUncompressedMemberReadsAsItDoesOnADisk() throws IOException {
    Path marked = Files.writeString(folder.resolve("a.csv"), "\ufeff" + TAKE);
    Recording take = walk(marked).get(0);
    Path path = folder.resolve("stored.zip");
    try (FileSystem zip =
        FileSystems.newFileSystem(path, Map.of("create", true, "noCompression", true))) {
      Files.writeString(zip.getPath("README"), "It puts the others further in.");
      Files.copy(marked, zip.getPath("a.csv"));
      Files.write(zip.getPath("b.bin"), new byte[] {1, 2, 5});
      Files.writeString(zip.getPath("c.hea"), "c 1 1 1\nc.dat 16+2 1\n");
      Files.write(zip.getPath("c.dat"), new byte[] {1, 2, 5, 0});
      for (RecordingWriter writer : List.of(new EdfWriter(), new XdfWriter())) {
        try (OutputStream out = Files.newOutputStream(zip.getPath("d." + writer.extension()))) {
          writer.write(take, out);
        }
      }
    }
    assertThat(walk(path)).map(TakeSearchTest::first).hasSize(4).containsOnly("5.0 ");
    assertThat(walk(path, "names=b.bin", "layout=int8,1,skip=2", "rate=1"))
        .map(TakeSearchTest::first)
        .containsExactly("5.0 ");
  }

  @Test
  void aZipIsClosedWhenNobodyReadsAndOpensAgain() throws IOException, InterruptedException {
    SharedZipFile archive = new SharedZipFile(write(zip("a.csv", TAKE)), null, "a.zip");
    Path root = archive.acquire();
    archive.release();
    for (int wait = 0; wait < 600 && root.getFileSystem().isOpen(); wait++) {
      Thread.sleep(50);
    }
    assertThat(root.getFileSystem().isOpen()).isFalse();
    assertThat(Files.readString(archive.acquire().resolve("a.csv"))).isEqualTo(TAKE);
    archive.release();
  }

  @Test
  void damagedSwollenAndDeepZipsAreRefused() throws IOException {
    String good = zip("a.csv", TAKE);
    int directory = good.indexOf("PK\1\2");
    refuses(write(good.substring(0, directory)), "as a zip");
    refuses(write(patched(good, directory + 16, "crc!")), "fails its checksum");
    refuses(write(patched(good, directory + 24, "\0\0\0\177")), "times its size");
    refuses(write(zip("a.zip", zip("b.zip", good))), "too deep");
    refuses(write(zip("a.csv", TAKE + "3,x\n", "b.csv", "time,a\n1,1\n0,1\n")), "data.zip: ");
  }

  private static String patched(String bytes, int at, String four) {
    return bytes.substring(0, at) + four + bytes.substring(at + 4);
  }

  private Path write(String zip) throws IOException {
    return Files.writeString(folder.resolve("data.zip"), zip, ISO_8859_1);
  }

  /** A zip of names and contents in turn, a character to a byte. */
  private static String zip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (int m = 0; m < members.length; m += 2) {
        out.putNextEntry(new ZipEntry(members[m]));
        out.write(members[m + 1].getBytes(ISO_8859_1));
      }
    }
    return bytes.toString(ISO_8859_1);
  }

  private static List<Recording> walk(Path source, String... entries) {
    Hints hints = Hints.parse(List.of(entries));
    List<RecordingFormat> formats =
        List.of(new CsvFormat(), new WfdbFormat(), new EdfFormat(), new XdfFormat());
    return TakeSearch.of(source, new FormatChooser(formats, hints), new CommonHints(hints)).stream()
        .map(Member::recording)
        .toList();
  }

  private static String first(Recording take) {
    try (Cursor cursor = take.read()) {
      assertThat(cursor.next()).isTrue();
      return cursor.sample()[0] + " " + cursor.label();
    }
  }

  private static void refuses(Path source, String words, String... entries) {
    assertThatThrownBy(() -> walk(source, entries))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(words);
  }
}

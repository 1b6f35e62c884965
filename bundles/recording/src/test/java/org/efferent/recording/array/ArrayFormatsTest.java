package org.efferent.recording.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.xdf.CursorContents;
import org.efferent.testkit.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayFormatsTest {
  private static final Hints RATE = new Hints(Map.of(Hints.RATE, "200"));

  @TempDir Path folder;

  private static byte[] npy(int version, String type, String fortran, String shape, String hex) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n".formatted(type, fortran, shape);
    String start =
        "\u0093NUMPY"
            + (char) version
            + '\0'
            + (char) header.length()
            + "\0".repeat(version == 1 ? 1 : 3);
    return (start + header + new String(HexFormat.of().parseHex(hex), ISO_8859_1))
        .getBytes(ISO_8859_1);
  }

  private static String values(List<Recording> takes) {
    return takes.stream()
        .map(
            take ->
                CursorContents.of(take).samples().stream()
                    .map(Arrays::toString)
                    .collect(Collectors.joining()))
        .collect(Collectors.joining(" "))
        .replace(".0", "")
        .replace(", ", " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1; |i1; False; 3, 2;    010203040506;             [1 2][3 4][5 6]
          2; |i1; True;  3, 2;    010203040506;             [1 4][2 5][3 6]
          3; |i1; False; 2, 3;    010203040506;             [1 4][2 5][3 6]
          1; |i1; True;  2, 3;    010203040506;             [1 2][3 4][5 6]
          1; |u1; False; 2, 2, 3; 0102030405060708090a0bff; [1 4][2 5][3 6] [7 10][8 11][9 255]
          1; |u1; True;  2, 3, 2; 0102030405060708090a0b0c; [1 7][3 9][5 11] [2 8][4 10][6 12]
          1; >i2; False; 2,;      fffe0100;                 [-2][256]
          1; <u2; False; 1,;      feff;                     [65534]
          1; <f2; False; 2,;      00c1007e;                 [-2.5][NaN]
          1; >f4; False; 1,;      3fc00000;                 [1.5]
          1; <f8; False; 1L,;     000000000000f83f;         [1.5]
          """)
  void readsNumpyOnDiskAndInAZip(
      int version, String type, String fortran, String shape, String hex, String expected)
      throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("z.zip"), Map.of("create", "true"))) {
      for (Path file : List.of(folder.resolve("a.npy"), zip.getPath("a.npy"))) {
        Files.write(file, npy(version, type, fortran, shape, hex));
        assertThat(values(new NpyFormat().openAll(file, RATE))).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "|O; 1,; pickled",
        "<c8; 1,; neither integers",
        "|i1; 999999999999, 999999999999; cut off",
        "|i1; 1, 1, 1, 1; shape",
        "|i1; 1,; --rate"
      })
  void refusesNumpyWithTheCause(String type, String shape, String cause) throws IOException {
    Path file = Files.write(folder.resolve("a.npy"), npy(1, type, "False", shape, "00"));
    assertThatThrownBy(() -> new NpyFormat().open(file))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void readsChannelsThatLieInLongRuns() throws IOException {
    int length = 2_200_000;
    byte[] data = new byte[2 * length];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) (i % 101);
    }
    Path file = Files.write(folder.resolve("a.npy"), npy(1, "|i1", "False", "2, " + length, ""));
    Files.write(file, data, StandardOpenOption.APPEND);
    int right = 0;
    try (Cursor cursor = new NpyFormat().openAll(file, RATE).get(0).read()) {
      for (int i = 0; cursor.next(); i++) {
        right += cursor.sample()[0] == i % 101 && cursor.sample()[1] == (length + i) % 101 ? 1 : 0;
      }
    }
    assertThat(right).isEqualTo(length);
  }

  private List<Recording> raw(String layout) throws IOException {
    Path file = Files.write(folder.resolve("a.bin"), HexFormat.of().parseHex("0100feff0300040005"));
    return new RawFormat()
        .openAll(file, new Hints(Map.of(Hints.RATE, "200", Hints.LAYOUT, layout)));
  }

  @Test
  void readsRawAsItsLayoutSays() throws IOException {
    assertThat(values(raw("int16,2"))).isEqualTo("[1 -2][3 4]");
    assertThat(raw("int16,2").get(0).notices()).singleElement().asString().contains("last 1 bytes");
    assertThat(values(raw("uint16be, 1, skip=5, offset=1, scale=0.5"))).isEqualTo("[1.5][2]");
    assertThat(values(raw("int24,3"))).isEqualTo("[-131071 1023 327684]");
    assertThat(values(raw("int24be,3"))).isEqualTo("[65790 -64768 262149]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int16",
        "int17,2",
        "int16,0",
        "int16,2,skip=-1",
        "int16,2,skip=99",
        "int16,2,scale=0",
        "int16,2,gain=2"
      })
  void refusesABadLayout(String layout) {
    assertThatThrownBy(() -> raw(layout))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("--layout");
  }

  @Test
  void readsOrRefusesDamage() {
    Damage.check(
        npy(1, "<i2", "True", "2, 3, 2", "01".repeat(24)),
        folder.resolve("bad"),
        file -> new NpyFormat().openAll(file, RATE).forEach(CursorContents::of));
    Damage.check(
        "int16be,2,skip=1,scale=0.5".getBytes(UTF_8),
        folder.resolve("bad"),
        file -> {
          try {
            raw(Files.readString(file, ISO_8859_1)).forEach(CursorContents::of);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}

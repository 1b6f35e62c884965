package org.efferent.recording.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.recording.text.RowReader;
import org.efferent.testkit.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvFormatTest {
  private static final String CLEAN =
      "time,a,b,label\n2.000,1.5,-2e-3,öffnen\n2.004,,NaN,\n2.008,3,4,fist\n2.020,5,6,fist\n";
  private static final List<String> SAMPLES =
      List.of("0 [1.5, -0.002] öffnen", "1 [NaN, NaN] ", "2 [3.0, 4.0] fist", "5 [5.0, 6.0] fist");

  @TempDir Path folder;

  static Stream<byte[]> savedForms() {
    Stream<String> edited =
        Stream.of(
            CLEAN,
            CLEAN.strip(),
            CLEAN.replace("ö", "o\u0308"),
            "\ufeff" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.replace(',', '\t'),
            CLEAN.replace(',', ';'),
            "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
            CLEAN.replace(",", " , "),
            CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
            CLEAN.replaceAll("(\\d)\\.(\\d+)", "\"$1,$2\""),
            CLEAN.replace("\n", ",\n\n,,,\n"),
            CLEAN.replace("-2", "\u22122"),
            CLEAN.replace("time", "Time [s]").replace("label", "LABEL"),
            CLEAN.replace("time", "time_ms").replace("\n2.", "\n2"),
            CLEAN.replace("time", "time (ms)").replace("\n2.", "\n2"),
            "Left arm, day 2\nTime,10:30\n\n" + CLEAN);
    return Stream.concat(
        edited.map(text -> text.getBytes(UTF_8)),
        Stream.of("UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "windows-1252")
            .map(charset -> CLEAN.getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsTheSameHoweverItWasSaved(byte[] bytes) throws IOException {
    assertThat(new CsvFormat().recognises(bytes)).isTrue();
    Recording recording = open(bytes);
    assertThat(recording.signal().rateHz()).isEqualTo(250);
    assertThat(recording.signal().names()).containsExactly("a", "b");
    assertThat(recording.startSeconds()).isEqualTo(2);
    assertThat(samples(recording)).isEqualTo(SAMPLES);
  }

  @Test
  void readsTargetsAndLeavesEmptyOnesUnknown() throws IOException {
    Recording recording = open("time,Target: thumb,a,target:index\n0,1,7,\n1,0,8,0.5\n");
    assertThat(recording.targets()).containsExactly("thumb", "index");
    try (Cursor cursor = recording.read()) {
      cursor.next();
      assertThat(cursor.sample()).containsExactly(7);
      assertThat(Arrays.toString(cursor.targets())).isEqualTo("[1.0, NaN]");
    }
  }

  @Test
  void keepsDelimitersAndQuotesInsideAQuotedLabel() throws IOException {
    assertThat(samples(open("time,a,label\n0,1,\"a, \"\"b\"\"\nc\"\n1,2,d")))
        .containsExactly("0 [1.0] a, \"b\" c", "1 [2.0] d");
  }

  @Test
  void readsALabelThatMixesEncodingsAndDropsControlCodes() throws IOException {
    byte[] bytes = "time,a,label\n0,1,?läß\n1,2,\033x".getBytes(UTF_8);
    bytes["time,a,label\n0,1,".length()] = (byte) 0xf6;
    assertThat(samples(open(bytes))).containsExactly("0 [1.0] öläß", "1 [2.0] x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          time,a/0,1//1,x         # line 4, column 2 "a": "x" is not a number
          time,a/0,1/1,1e39       # line 3, column 2 "a": "1e39" is too large
          time,a/0,1/1,1.2.3      # "1.2.3" is not a number
          time,a/0,1/1,1e/        # "1e" is not a number
          time,a/0,1/1,-/         # "-" is not a number
          time,a,b/0,1,2/1,3/2,4,5# line 3, column 3 "b": the row ends
          time,a/0,1/1,2,5        # line 3, column 3: "5" has no name
          ,time,a/7,0,1/1,1,2     # line 2, column 1: "7" has no name
          time,a,A/0,1,2          # line 1, column 3 "A": it repeats column 2
          time,time_ms,a/0,0,2    # it repeats column 1
          time,a/0,1/2,1/1,1      # line 4, column 1 "time": time runs backwards
          time,a/0,1/1,1/2,1/2,1  # line 5, column 1 "time": it repeats the row
          time,a/0,1/1,1/1e30,1   # too far after
          time,a/0,1/,1           # the time is missing
          time,a/0,1/0,1/0,1      # times repeat
          time,a/0,1              # fewer than two samples
          time,a/0,1/1000,1       # name the column time_ms
          time,label/0,x          # names no channel
          time,a,target:/0,1,1    # the target has no name
          time,a,label,target:x   # keep one kind
          a,b/1,2                 # no header that names a time column, so no rate; give it in hertz, as in --rate
          time;a/0;1.234/1;2.345  # decimals or thousands
          time;a/0,5;1.234/1;2    # "1.234" is not a number; write it like 1234,5
          time,a/0,"1/1,2         # line 2, column 2: its quote is never closed
          """)
  void namesTheFaultAndItsPlace(String rows, String message) {
    refuses(rows.replace("/", "\r\n"), message);
  }

  @Test
  void refusesRowsBeyondTheLimits() {
    refuses("time,a\n0," + "1".repeat(RowReader.MAX_LINE), "line 2: it is longer than");
    refuses("time" + ",a".repeat(RowReader.MAX_COLUMNS), "more than 4096 columns");
  }

  @Test
  void readsNumbersAsJavaDoesAcrossBuffersWithoutAllocatingForThem() throws IOException {
    Random random = new Random(1);
    String[] formats = {"%.7g", "%.18e", "%.25f", "%+.3f"};
    float[] expected = new float[20_000];
    StringBuilder text = new StringBuilder("time,a,label\r\n");
    for (int i = 0; i < expected.length; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-12, 25));
      String cell = String.format(Locale.ROOT, formats[i % formats.length], value);
      expected[i] = (float) Double.parseDouble(cell);
      text.append(i).append(',').append(cell).append(",\"rest\"\r\n");
    }
    float[] actual = new float[expected.length];
    try (Cursor cursor = open(text.toString()).read()) {
      long bytes =
          Allocation.during(
              () -> {
                while (cursor.next()) {
                  actual[(int) cursor.index()] = cursor.sample()[0];
                }
              });
      assertThat(bytes).isLessThan(4L * expected.length);
    }
    assertThat(actual).isEqualTo(expected);
    refuses(text + "20000,x,", "line 20002,");
  }

  @Test
  void damageIsReadOrRefusedAndNeverCrashes() throws IOException {
    Random random = new Random(2);
    byte[] harmful = "\",;\t\r\n.e-09\0 ".getBytes(UTF_8);
    for (int trial = 0; trial < 1000; trial++) {
      byte[] bytes = Arrays.copyOf(CLEAN.getBytes(UTF_8), random.nextInt(1, CLEAN.length()));
      for (int hit = random.nextInt(4); hit > 0; hit--) {
        bytes[random.nextInt(bytes.length)] = harmful[random.nextInt(harmful.length)];
      }
      try {
        assertThat(samples(open(bytes))).hasSizeGreaterThan(1);
      } catch (RefusedException refusal) {
        assertThat(refusal).hasMessageContaining("take.csv");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,кулак", "GBK,握拳", "Shift_JIS,にぎる", "EUC-KR,주먹"})
  void refusesACodePageThatItWouldGarble(String charset, String label) throws IOException {
    String text = "time,a,label\n0,1," + label + "\n0.1,2,\n";
    assertThat(samples(open(text))).first().asString().endsWith(label);
    assertThatThrownBy(() -> samples(open(text.getBytes(Charset.forName(charset)))))
        .hasMessageContaining("line 2, column 3")
        .hasMessageContaining("save the file as UTF-8");
  }

  private void refuses(String text, String message) {
    assertThatThrownBy(() -> samples(open(text)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("take.csv")
        .hasMessageContaining(message);
  }

  private Recording open(String text) throws IOException {
    return open(text.getBytes(UTF_8));
  }

  private Recording open(byte[] bytes) throws IOException {
    return new CsvFormat().open(Files.write(folder.resolve("take.csv"), bytes));
  }

  private static List<String> samples(Recording recording) {
    List<String> samples = new ArrayList<>();
    try (Cursor cursor = recording.read()) {
      while (cursor.next()) {
        samples.add(cursor.index() + " " + Arrays.toString(cursor.sample()) + " " + cursor.label());
      }
    }
    return samples;
  }
}

package org.efferent.recording.xdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.testkit.Damage;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XdfFormatTest {
  @TempDir Path folder;

  private final XdfFormat format = new XdfFormat();
  private final ByteBuffer made =
      ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN).put("XDF:".getBytes(UTF_8));

  private void chunk(int tag, int stream, byte[] content) {
    made.put((byte) 8)
        .putLong(6L + content.length)
        .putShort((short) tag)
        .putInt(stream)
        .put(content);
  }

  private void header(int stream, String type, double rateHz, String values, String... labels) {
    String channels =
        Stream.of(labels)
            .map("<channel><label>%s</label></channel>"::formatted)
            .collect(Collectors.joining());
    String xml =
        "<info><name>s%d</name><type>%s</type><channel_count>%d</channel_count><nominal_srate>%s</nominal_srate>"
            .concat(
                "<channel_format>%s</channel_format><desc><channels>%s</channels></desc></info>")
            .formatted(stream, type, labels.length, rateHz, values, channels);
    chunk(2, stream, xml.getBytes(UTF_8));
  }

  /** Samples that all hold the same bytes. */
  private void samples(int stream, String hex, double... stamps) {
    byte[] value = HexFormat.of().parseHex(hex);
    byte[] content = new byte[5 + stamps.length * (9 + value.length)];
    ByteBuffer to =
        ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).put((byte) 4).putInt(stamps.length);
    DoubleStream.of(stamps).forEach(stamp -> to.put((byte) 8).putDouble(stamp).put(value));
    chunk(3, stream, content);
  }

  private static double[] stamps(int count, IntToDoubleFunction seconds) {
    return IntStream.range(0, count).mapToDouble(seconds).toArray();
  }

  private byte[] bytes() {
    byte[] bytes = new byte[made.position()];
    made.get(0, bytes);
    return bytes;
  }

  private Recording open(Map<String, String> hints) throws IOException {
    return format
        .openAll(Files.write(folder.resolve("made.xdf"), bytes()), new Hints(hints))
        .get(0);
  }

  private Recording shared(String name) {
    return format.open(
        SharedData.find("formats/xdf/" + name).orElseGet(() -> abort("no shared data")));
  }

  @Test
  void readsTheMinimalFile() {
    Recording recording = shared("minimal.xdf");
    CursorContents read = CursorContents.of(recording);
    assertThat(recording.signal()).isEqualTo(Signal.samples(10, 3));
    assertThat(recording.startSeconds()).isCloseTo(5, within(1e-9));
    assertThat(read.indexes()).hasSize(9).endsWith(8L);
    assertThat(read.samples().get(0)).containsExactly(192, 255, 238);
    assertThat(recording.markers()).hasSize(9).contains(new Marker(0.2, Double.NaN, "Hello"));
    assertThat(read.notices()).isEmpty();
  }

  @Test
  void followsAClockAcrossItsReset() {
    Recording recording = shared("clock_resets.xdf");
    CursorContents read = CursorContents.of(recording);
    assertThat(recording.signal()).isEqualTo(Signal.samples(100, 8));
    assertThat(read.samples()).hasSize(27815);
    // Stamps and offsets as they stand in the file: 653150.379 - 652340.284, and so on.
    assertThat(recording.startSeconds()).isCloseTo(810.095, within(0.002));
    assertThat(read.gaps()).containsOnlyKeys(12876);
    assertThat(recording.markers()).hasSize(175);
    double afterReset =
        recording.markers().get(91).seconds() * 100 - (double) read.indexes().get(12876);
    assertThat(afterReset).isCloseTo((133.931 - 100.616) * 93, within(50.0));
  }

  @Test
  void passesOverEmptyStreams() {
    Recording recording = shared("empty_streams.xdf");
    assertThat(CursorContents.of(recording).indexes()).hasSize(10).endsWith(9L);
    assertThat(recording.markers()).hasSize(1);
    assertThat(recording.notices()).singleElement().asString().contains("Empty data stream");
  }

  @ParameterizedTest
  @CsvSource({
    "int8,fe",
    "int16,feff",
    "int32,feffffff",
    "int64,feffffffffffffff",
    "float32,000000c0",
    "double64,00000000000000c0"
  })
  void readsEveryFormatOfValue(String values, String minusTwo) throws IOException {
    header(1, "EMG", 100, values, "a");
    samples(1, minusTwo, 1, 1.01);
    assertThat(CursorContents.of(open(Map.of())).samples())
        .containsExactly(new float[] {-2}, new float[] {-2});
  }

  @ParameterizedTest
  @CsvSource({
    "exact,1",
    "jitter,1",
    "jitter,0",
    "bursts,0",
    "bursts,64",
    "blocks,0",
    "blocks,64",
    "stall,0",
    "drift,0",
    "drift,3"
  })
  void tellsLossesFromLateStamps(String habit, long lost) throws IOException {
    Random random = new Random(1);
    double[] noise = random.doubles(21_000).toArray();
    header(1, "EMG", 1000, "int8", "a");
    IntToDoubleFunction ms =
        i ->
            switch (habit) {
              case "jitter" -> i + 0.6 * noise[i];
              case "bursts" -> (i | 31) + 8 * noise[i / 32];
              case "blocks" -> i + 8 * noise[i / 32];
              case "stall" -> i > 5000 && i < 5400 ? 5400 : i;
              case "drift" -> i * 1.002;
              default -> i;
            };
    samples(
        1,
        "00",
        stamps(20_000, i -> 50 + ms.applyAsDouble(i < 12_800 ? i : i + (int) lost) / 1000));
    CursorContents read = CursorContents.of(open(Map.of()));
    assertThat(read.notices()).isEmpty();
    assertThat(read.gaps().keySet()).isEqualTo(lost == 0 ? Set.of() : Set.of(12_800));
    assertThat(read.gaps().getOrDefault(12_800, 0L)).isCloseTo(lost, within(lost / 16));
  }

  private void laboratory() {
    header(1, "EMG", 100, "int8", "a", "Trigger");
    header(2, "EMG", 200, "int8", "a");
    header(3, "Mocap", 500, "int8", "x");
    header(4, "Markers", 0, "int16", "code");
    samples(1, "0507", stamps(20, i -> 10 + i / 100.0));
    samples(2, "06", stamps(40, i -> 10 + i / 200.0));
    samples(3, "01", 10, 10.002);
    samples(4, "2a00", 10.1);
  }

  @Test
  void joinsBiosignalsAndNamesTheRest() throws IOException {
    laboratory();
    Recording recording = open(Map.of(Hints.LABEL_COLUMN, "s4"));
    CursorContents read = CursorContents.of(recording);
    assertThat(recording.signal())
        .isEqualTo(Signal.named(Kind.SAMPLES, 200, List.of("s2_a", "s1_a")));
    assertThat(recording.auxiliaries()).containsExactly("s1_Trigger");
    assertThat(read.samples().get(20)).containsExactly(new float[] {6, 5}, within(0.01f));
    assertThat(read.auxiliaries().get(20)).containsExactly(7);
    assertThat(recording.markers()).containsExactly(new Marker(0.1, Double.NaN, "42"));
    assertThat(read.labels().subList(19, 21)).containsExactly("", "42");
    assertThat(String.join("\n", read.notices())).contains("\"s3\"", "resampled to 200 Hz");
    assertThat(open(Map.of(Hints.VARIABLE, "S3")).signal().names()).containsExactly("x");
    assertThatThrownBy(() -> open(Map.of(Hints.VARIABLE, "s9"))).hasMessageContaining("no stream");
  }

  @Test
  void convertsWithItsStartAndAuxiliaries() throws IOException {
    laboratory();
    Recording original = open(Map.of(Hints.LABEL_COLUMN, "s4"));
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("z.zip"), Map.of("create", "true"))) {
      try (OutputStream out = Files.newOutputStream(zip.getPath("copy"))) {
        new XdfWriter().write(original, out);
      }
      Recording copy = format.open(zip.getPath("copy"));
      assertThat(copy.startSeconds()).isEqualTo(10);
      assertThat(copy.auxiliaries()).isEqualTo(original.auxiliaries());
      assertThat(copy.markers()).isEqualTo(original.markers());
      assertThat(CursorContents.of(copy).labels()).isEqualTo(CursorContents.of(original).labels());
      assertThat(CursorContents.of(copy).auxiliaries())
          .containsExactlyElementsOf(CursorContents.of(original).auxiliaries());
    }
  }

  @Test
  void goesOnFromTheBoundaryAfterDamage() throws IOException {
    header(1, "EMG", 100, "int8", "a");
    samples(1, "01", stamps(20, i -> i / 100.0));
    made.put(HexFormat.of().parseHex("ffff" + "01120500" + "43a546dccbf5410fb30ed5467383cbe4"));
    samples(1, "01", stamps(20, i -> 0.5 + i / 100.0));
    CursorContents read = CursorContents.of(open(Map.of()));
    assertThat(read.gaps()).isEqualTo(Map.of(20, 30L));
    assertThat(read.notices()).singleElement().asString().contains("damaged");
  }

  @Test
  void refusesEntitiesAndDeepNesting() {
    assertThatThrownBy(
            () -> HeaderElement.parse(folder, "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"))
        .hasMessageContaining("DOCTYPE");
    assertThatThrownBy(() -> HeaderElement.parse(folder, "<a>".repeat(100_000)))
        .hasMessageContaining("levels of XML");
  }

  @Test
  void readsOrRefusesDamage() {
    laboratory();
    Damage.check(bytes(), folder.resolve("bad"), file -> CursorContents.of(format.open(file)));
  }
}

package org.efferent.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.Takes;
import org.efferent.acceptance.fixtures.User;
import org.efferent.engine.json.Json;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Training, decoding and replaying files, and the messages for bad ones. */
class RecordingsTest {
  @TempDir static Path folder;
  private static User user;

  @BeforeAll
  static void train() throws IOException {
    user = new User(folder);
    Takes.write(folder.resolve("first take.csv"), 3, 18, 1);
    Takes.write(folder.resolve("second.csv"), 3, 6, 2);
    user.run("train", "emg", "first take.csv", "--model", "m.model");
  }

  @AfterAll
  static void leave() {
    user.close();
  }

  @Test
  void infoDescribesARecordingThatWentThroughEdfAndXdf() {
    user.run("convert", "second.csv", "round.edf", "--rename", "close=fist");
    user.run("convert", "round.edf", "round.xdf", "--rename", "fist=close");
    user.run("convert", "round.xdf", "round.csv");
    Map<String, Object> info =
        Json.readObject(user.run("info", "round.csv", "--json").getBytes(UTF_8));
    assertThat(info)
        .containsEntry("format", "csv")
        .containsEntry("channels", List.of("ch1", "ch2", "ch3"))
        .containsEntry("labels", Takes.LABELS);
    assertThat(info.get("labelCounts")).hasToString("{rest=1000, close=1000, open=1000}");
    assertThat(((Number) info.get("rate")).doubleValue()).isEqualTo(Takes.RATE_HZ);
    assertThat(((Number) info.get("samples")).intValue()).isEqualTo(6 * Takes.RATE_HZ);
  }

  @Test
  void aReplayMovesTheHandWithExactlyTheDecisionsOfDecode() throws IOException {
    Launch run = replayAndDecode("second.csv", "m.model");
    assertThat(run.err()).contains("thumb", "█", "close");
    List<String[]> settled =
        Files.readAllLines(folder.resolve("out/second.csv")).stream()
            .skip(1)
            .map(row -> row.split(","))
            .filter(row -> Double.parseDouble(row[0]) % 1 > 0.3)
            .toList();
    assertThat(settled)
        .hasSizeGreaterThan(70)
        .allMatch(row -> row[1].equals(Takes.labelAt(Double.parseDouble(row[0]))));
  }

  @Test
  void soDoesARealRecording() throws IOException {
    Optional<Path> person = SharedData.find("myo/Female0.zip");
    assumeTrue(person.isPresent(), "the Myo recordings are absent");
    writeMyo(person.get(), "training0", 1000, folder.resolve("myo-train.csv"));
    writeMyo(person.get(), "Test0", 200, folder.resolve("myo-test.csv"));
    user.run("train", "emg", "myo-train.csv", "--model", "myo.model");
    assertThat(replayAndDecode("myo-test.csv", "myo.model").err()).contains("thumb", "█");
  }

  @Test
  void decodeStreamsAFileFarLargerThanItsHeap() throws IOException {
    // As floats alone, these 2.7 million samples of 3 channels would take 32 MB.
    int seconds = 5400;
    Takes.write(folder.resolve("long.csv"), 3, seconds, 3);
    try (User frugal = new User(folder).with("EFFERENT_JAVA_OPTS", "-Xmx24m -XX:+UseSerialGC")) {
      frugal.run("decode", "emg", "long.csv", "--model", "m.model", "--out", "out");
    }
    try (Stream<String> rows = Files.lines(folder.resolve("out/long.csv"))) {
      assertThat(rows.count()).isBetween(20L * seconds - 5, 20L * seconds + 1);
    }
  }

  @Test
  void aMisspeltKeyIsCorrected() {
    assertThat(user.refused("check", "emg", "--set", "window.lenght.ms=100"))
        .contains("window", "lenght.ms", "did you mean length.ms?");
  }

  @Test
  void aCutOffAboveNyquistNamesTheLimit() throws IOException {
    String emg = Files.readString(User.DISTRIBUTION.resolve("configs/emg.json"));
    Files.writeString(
        folder.resolve("high.json"),
        emg.replaceFirst(
            "\"efferent.dsp.filterbank~bands\"", "\"efferent.dsp.butterworth~bands\""));
    assertThat(
            user.refused(
                "train", "high.json", "second.csv", "--model", "x", "--set", "bands.high.hz=300"))
        .contains("bands", "high.hz 300", "250");
  }

  @Test
  void aHalfSavedProfileNamesItsFileAndLine() throws IOException {
    String emg = Files.readString(User.DISTRIBUTION.resolve("configs/emg.json"));
    Files.writeString(folder.resolve("half.json"), emg.substring(0, emg.length() / 2));
    assertThat(user.refused("check", "half.json")).contains("half.json", "line");
  }

  @Test
  void aTruncatedModelIsNamed() throws IOException {
    byte[] model = Files.readAllBytes(folder.resolve("m.model"));
    Files.write(folder.resolve("cut.model"), Arrays.copyOf(model, model.length / 2));
    assertThat(user.refused("decode", "emg", "second.csv", "--model", "cut.model", "--out", "cut"))
        .contains("cut.model", "train");
    assertThat(folder.resolve("cut/second.csv")).doesNotExist();
  }

  @Test
  void aBadCellIsPlacedWhetherDecodedOrReplayed() throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(folder.resolve("second.csv")));
    rows.set(2899, rows.get(2899).replaceFirst(",[^,]*", ",oops"));
    Files.write(folder.resolve("bad.csv"), rows);
    assertThat(user.refused("decode", "emg", "bad.csv", "--model", "m.model", "--out", "out"))
        .contains("bad.csv", "2900", "oops");
    assertThat(folder.resolve("out/bad.csv")).doesNotExist();
    Launch run = replay("bad.csv", "m.model");
    assertThat(run.exitStatus()).as(run::err).isEqualTo(2);
    assertThat(run.err()).containsPattern("efferent: .*bad.csv.*2900.*oops");
  }

  @Test
  void noCommandOverwritesARecording() throws IOException {
    byte[] before = Files.readAllBytes(folder.resolve("second.csv"));
    assertThat(user.refused("decode", "emg", "second.csv", "--model", "m.model", "--out", "."))
        .contains("would overwrite");
    assertThat(user.refused("train", "emg", "--model", "second.csv", "first take.csv"))
        .contains("is not a model");
    assertThat(folder.resolve("second.csv")).hasBinaryContent(before);
  }

  private static Launch replayAndDecode(String file, String model) {
    user.run("decode", "emg", file, "--model", model, "--out", "out");
    Launch run = replay(file, model);
    assertThat(run.exitStatus()).as(run::err).isZero();
    assertThat(Json.readObject(run.out().getBytes(UTF_8))).containsEntry("ended", true);
    assertThat(folder.resolve("live/" + file))
        .hasSameBinaryContentAs(folder.resolve("out/" + file));
    return run;
  }

  private static Launch replay(String file, String model) {
    return user.start(
        "run",
        "emg",
        "--model",
        model,
        "--replay",
        file,
        "--decisions",
        "live/" + file,
        "--arm",
        "--json",
        "--port",
        0);
  }

  /** The start of each of seven gestures from a Myo session: 8 channels of int16 at 200 Hz. */
  private static void writeMyo(Path person, String session, int samples, Path csv)
      throws IOException {
    List<String> names =
        List.of("rest", "radial", "flexion", "ulnar", "extension", "close", "open");
    StringBuilder text = new StringBuilder("time,a,b,c,d,e,f,g,h,label\n");
    int row = 0;
    try (ZipFile zip = new ZipFile(person.toFile())) {
      for (int g = 0; g < names.size(); g++) {
        ZipEntry take = zip.getEntry(session + "/classe_" + g + ".dat");
        byte[] bytes = zip.getInputStream(take).readNBytes(16 * samples);
        ShortBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        while (values.hasRemaining()) {
          text.append(row++ / 200.0);
          IntStream.range(0, 8).forEach(c -> text.append(',').append(values.get()));
          text.append(',').append(names.get(g)).append('\n');
        }
      }
    }
    Files.writeString(csv, text);
  }
}

package org.efferent.recording.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.recording.rate.FormulaRecording.rows;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingWriter;
import org.efferent.recording.rate.FormulaRecording;
import org.efferent.recording.rate.FormulaRecording.Row;
import org.efferent.testkit.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Leaves its files in {@code target/edf}, where {@code mne_reads.py} checks them again. */
class EdfWriterTest {
  private static final Path FOLDER = Path.of("target", "edf");
  private static final DoubleUnaryOperator TONE = t -> 6000 + 100 * Math.sin(70 * t);

  private List<String> notices = List.of();

  /** Writes both formats, checks that each reads back the same, and returns the BDF+. */
  private Recording roundTrip(String name, Recording source, double range) throws IOException {
    roundTrip(name, source, new EdfWriter(), range / 110_000);
    return roundTrip(name, source, new BdfWriter(), range / 300_000);
  }

  private Recording roundTrip(String name, Recording source, RecordingWriter writer, double error)
      throws IOException {
    Path file = Files.createDirectories(FOLDER).resolve(name + "." + writer.extension());
    try (OutputStream out = Files.newOutputStream(file)) {
      notices = writer.write(source, out);
    }
    Recording read = new EdfFormat().open(file);
    assertThat(read.signal()).isEqualTo(source.signal());
    assertThat(read.targets()).containsExactly("angle");
    assertThat(read.auxiliaries()).containsExactly("glove");
    assertThat(read.notices()).isEmpty();
    List<Row> expected = rows(source);
    List<Row> rows = rows(read);
    assertThat(rows.size()).isEqualTo(expected.size());
    for (int i = 0; i < rows.size(); i++) {
      Row row = expected.get(i);
      List<Float> sample = rows.get(i).sample();
      assertThat(sample.get(0)).isCloseTo(row.sample().get(0), within((float) error));
      assertThat(rows.get(i))
          .isEqualTo(new Row(row.index(), sample, "", row.targets(), row.auxiliaries()));
    }
    return read;
  }

  @Test
  void labelsAndMarkersBecomeAnnotationsOnce() throws IOException {
    Marker fist = new Marker(0.5, 0.25, "fist");
    Recording source =
        new FormulaRecording(1000, 1500, TONE)
            .with(
                index -> index < 500 ? "rest" : index < 750 ? "fist" : "",
                fist,
                new Marker(1, Double.NaN, "握る"),
                new Marker(1.25, Double.NaN, ""));
    assertThat(roundTrip("labelled", source, 220).markers())
        .containsExactly(new Marker(0, 0.5, "rest"), fist, new Marker(1, 0.25, "握る"));
    assertThat(notices).isEmpty();
  }

  @Test
  void anyCountAtAnyRateComesBackExactly() throws IOException {
    roundTrip("prime", new FormulaRecording(250, 1009, TONE), 220);
    assertThat(notices).isEmpty();
    roundTrip("fractional", new FormulaRecording(1925.926, 3001, TONE), 220);
    assertThat(notices).singleElement().asString().contains("other programs will find a rate");
    roundTrip("padded", new FormulaRecording(2048, 7, TONE), 220);
    assertThat(notices).anyMatch(notice -> notice.contains("the last record is filled"));
    roundTrip("slowest", new FormulaRecording(0.01, 3, TONE), 220);
    roundTrip("fastest", new FormulaRecording(1e6, 1, TONE), 220);
  }

  @Test
  void gapsAndMissingValuesAreReportedAndKept() throws IOException {
    LongStream indexes = LongStream.range(0, 500).filter(index -> index < 100 || index >= 130);
    Channel channel = new Channel("fléchisseur radial du carpe", "uV", -187_500, 187_500);
    Recording source =
        new FormulaRecording(
            channel, 250, indexes, t -> t == 1 ? Double.NaN : TONE.applyAsDouble(t));
    assertThat(roundTrip("gaps", source, 220).markers()).isEmpty();
    assertThat(String.join("\n", notices))
        .contains("1 gaps of 30 samples", "1 missing values", "do not fit the header");
  }

  @Test
  void aLongGapIsNotFilled() throws IOException {
    LongStream indexes = LongStream.of(700, 701, 999, 1000, 90_000_003, 90_000_004, 95_000_000);
    roundTrip("discontinuous", new FormulaRecording(new Channel("a"), 250, indexes, TONE), 220);
    assertThat(notices).anyMatch(notice -> notice.contains("discontinuous"));
    assertThat(Files.size(FOLDER.resolve("discontinuous.bdf"))).isLessThan(20_000);
  }

  @Test
  void tinyHugeAndFlatValuesKeepTheirPrecision() throws IOException {
    roundTrip("tiny", new FormulaRecording(100, 50, t -> 1e-9 * Math.sin(70 * t)), 2.2e-9);
    roundTrip("huge", new FormulaRecording(100, 50, t -> 1e12 * Math.sin(70 * t)), 2.2e12);
    roundTrip("flat", new FormulaRecording(100, 50, t -> 0.25), 1e-3);
  }

  @Test
  void anEmptyRecordingIsRefused() {
    assertThatThrownBy(() -> roundTrip("empty", new FormulaRecording(100, 0, TONE), 1))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void damageToOurOwnFilesIsReadOrRefused(@TempDir Path folder) throws IOException {
    LongStream indexes = LongStream.of(0, 1, 2, 5, 6);
    roundTrip("small", new FormulaRecording(new Channel("a", "", -9, 9), 2, indexes, TONE), 220);
    Damage.check(
        Files.readAllBytes(FOLDER.resolve("small.bdf")),
        folder.resolve("a.bdf"),
        file -> rows(new EdfFormat().open(file)));
  }
}

package org.efferent.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.recording.brainvision.BrainVisionFormat;
import org.efferent.recording.c3d.C3dFormat;
import org.efferent.recording.csv.CsvFormat;
import org.efferent.recording.text.RecordingContents;
import org.efferent.recording.xlsx.XlsxFormat;
import org.efferent.testkit.Damage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** BrainVision, C3D and workbooks. The files in peers, and their values, come from its make.py. */
class LaboratoryFormatsTest {
  private static final Path PEERS = Path.of("src/test/resources/peers");
  private static final String SHEET =
      """
      <worksheet><sheetData>
      <row r="2"><c r="A2" t="s"><v>0</v></c><c t="inlineStr"><is><t>a, b</t></is></c>
      <c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>
      <row><c><v>0</v></c><c><f>1+1</f><v>2</v></c><c><v>1E-3</v></c><c t="s"><v>3</v></c></row>
      <row><c><v>0.01</v></c><c r="C4"><v>5</v></c></row>
      <row><c><v>0.02</v></c><c><v>-1.234</v></c><c><v>4</v></c></row>
      </sheetData></worksheet>""";

  @TempDir Path folder;
  private final InstalledFormats recordings = new InstalledFormats();

  @BeforeEach
  void install() {
    recordings.formats =
        List.of(new CsvFormat(), new XlsxFormat(), new C3dFormat(), new BrainVisionFormat());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "float.vhdr",
        "vectorized.vhdr",
        "float.c3d",
        "integer.c3d",
        "dec.c3d",
        "book.xlsx"
      })
  void agreesWithThePeer(String name) throws IOException {
    List<String> peer = Files.readAllLines(PEERS.resolve(name + ".txt"));
    Recording read = recordings.open(PEERS.resolve(name));
    assertThat(read.signal().rateHz()).isEqualTo(Double.parseDouble(peer.get(0)));
    assertThat(read.signal().names()).containsExactly("EMG1", "EMG2");
    assertThat(Stream.concat(read.signal().names().stream(), read.auxiliaries().stream()))
        .containsExactly(peer.get(1).split(",", -1));
    Stream<String> events =
        read.markers().stream()
            .map(m -> String.format(Locale.ROOT, "%.6f=%s", m.seconds(), m.text()));
    assertThat(String.join(",", events.toList())).isEqualTo(peer.get(2));
    try (Cursor cursor = read.read()) {
      for (String line : peer.subList(3, peer.size())) {
        assertThat(cursor.next()).isTrue();
        String[] values = line.split(",", -1);
        for (int c = 0; c < values.length; c++) {
          float right = Float.parseFloat(values[c]);
          assertThat(c < 2 ? cursor.sample()[c] : cursor.auxiliaries()[c - 2])
              .isCloseTo(right, within(Math.abs(right) * 1e-6f));
        }
      }
      assertThat(cursor.next()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "float.vhdr,float.vhdr",
    "float.vmrk,float.vhdr",
    "float.c3d,float.c3d",
    "dec.c3d,dec.c3d",
    "book.xlsx,book.xlsx"
  })
  void damageIsReadOrRefused(String damaged, String opened) throws IOException {
    copyBrainVision("float");
    Damage.check(
        Files.readAllBytes(PEERS.resolve(damaged)),
        folder.resolve(damaged),
        file -> RecordingContents.of(recordings.open(folder.resolve(opened))));
  }

  @Test
  void renamedBrainVisionFilesAreOneTakeByAnyOfTheirNames() throws IOException {
    copyBrainVision("new");
    for (String name : List.of("", "new.eeg", "new.vmrk")) {
      assertThat(RecordingContents.of(recordings.open(folder.resolve(name))).notices())
          .contains("new.eeg is read in its place");
    }
    Files.delete(folder.resolve("new.eeg"));
    refuses(folder.resolve("new.vhdr"), "needs its data file float.eeg");
  }

  @Test
  void aNewSegmentIsAGapAndMarkersKeepTheirSamples() throws IOException {
    copyBrainVision("float");
    Files.writeString(
        folder.resolve("float.vmrk"),
        "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=New Segment,,11,1,0\nMk3=Comment,a\\1b,12,2,0");
    RecordingContents read = RecordingContents.of(recordings.open(folder.resolve("float.vhdr")));
    assertThat(read.gaps()).containsExactly("10+2000");
    assertThat(read.rows().subList(10, 14))
        .map(row -> row.endsWith("a,b"))
        .containsExactly(false, true, true, false);
  }

  @Test
  void aCutC3dGivesItsWholeFrames() throws IOException {
    byte[] cut = Arrays.copyOf(Files.readAllBytes(PEERS.resolve("integer.c3d")), 1024 + 150);
    RecordingContents read =
        RecordingContents.of(recordings.open(Files.write(folder.resolve("a"), cut)));
    assertThat(read.rows()).hasSize(20);
    assertThat(read.notices()).contains("2 of its 4 frames");
  }

  @Test
  void aSheetKeepsItsEmptyCellsAndIsCalledByItsWorkbook() throws IOException {
    Recording read = recordings.open(workbook(SHEET));
    assertThat(read.signal().names()).containsExactly("a, b", "flexor");
    assertThat(RecordingContents.of(read).rows())
        .containsExactly("[2.0, 0.001]fist", "[NaN, 5.0]", "[-1.234, 4.0]");
    assertThat(recordings.open(folder).format()).isEqualTo("xlsx");
    refuses(workbook(SHEET.replace("-1.234", "#REF!")), "a.xlsx, line 5");
    refuses(workbook(SHEET.replace("C4", "XFD4")), "the limit is 4096");
    assertThatThrownBy(() -> recordings.open(workbook(SHEET), new Hints(Map.of("variable", "x"))))
        .hasMessageContaining("no sheet");
    Files.writeString(folder.resolve("b.csv"), "time,a\n0,1\n0.01,2\n");
    assertThat(recordings.open(folder).format()).isEqualTo("csv");
  }

  @Test
  void aDamagedSheetIsReadOrRefused() throws IOException {
    Damage.check(
        SHEET.getBytes(UTF_8),
        folder.resolve("sheet"),
        file -> {
          try {
            RecordingContents.of(
                recordings.open(workbook(new String(Files.readAllBytes(file), UTF_8))));
          } catch (IOException e) {
            throw new AssertionError(e);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "a.acq,00002d000000,save it as text",
    "a.rhd,022791c60100,amplifier_data",
    "a.otb+,1f8b08000000,in OTBioLab",
    "a.h5,894844460d0a1a0a,OpenSignals"
  })
  void namesTheExportOfAFormatThatIsNotRead(String name, String start, String words)
      throws IOException {
    refuses(
        Files.write(folder.resolve(name), Arrays.copyOf(HexFormat.of().parseHex(start), 600)),
        words);
  }

  private void copyBrainVision(String stem) throws IOException {
    for (String extension : List.of(".vhdr", ".vmrk", ".eeg")) {
      Files.copy(PEERS.resolve("float" + extension), folder.resolve(stem + extension));
    }
  }

  private Path workbook(String sheet) throws IOException {
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
            "<workbook xmlns:r='r'><sheet name='One' r:id='a'/></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<all><Relationship Id='a' Type='x/worksheet' Target='one.xml'/></all>",
            "xl/sharedStrings.xml",
            "<sst><si><t>time</t></si><si><r><t>fle</t></r><r><t>xor</t></r><rPh><t>x</t></rPh></si>"
                + "<si><t>label</t></si><si><t>fist</t></si></sst>",
            "xl/one.xml",
            sheet);
    Path file = folder.resolve("a.xlsx");
    Files.deleteIfExists(file);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  private void refuses(Path file, String words) {
    assertThatThrownBy(() -> RecordingContents.of(recordings.open(file)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(words);
  }
}

package org.efferent.recording.maker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.recording.csv.CsvFormat;
import org.efferent.recording.text.RecordingContents;
import org.efferent.testkit.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MakersTest {
  private static final int ROWS = 80;
  private static final String LABCHART =
      "Interval=\t0.001 s\nTimeFormat=\tStartOfBlock\nChannelTitle=\tFDI\nRange=\t2.000 mV\n";
  private static final String DISCOVER =
      "Application:, Trigno Discover (2.1.0.7)\nCollection Length (seconds):, 0.08\n";

  @TempDir Path folder;

  /** A file whose one electrode, with this name and unit, holds {@link #emg}. */
  record Export(
      String format,
      double rateHz,
      String name,
      String unit,
      String heading,
      IntFunction<String> row) {
    String text() {
      return heading + rows(ROWS, row);
    }

    @Override
    public String toString() {
      return format + " " + name;
    }
  }

  static Stream<Export> exports() {
    return Stream.of(delsys(), laboratorySystems(), wearables()).flatMap(group -> group);
  }

  private static Stream<Export> delsys() {
    return Stream.of(
        new Export(
            "Delsys Trigno Discover",
            1000,
            "Flexor: EMG 1",
            "mV",
            DISCOVER + "Flexor (10001)\nsensor mode: 40\nEMG 1 (mV)\n1000.0000 Hz\n",
            i -> "" + emg(i)),
        new Export(
            "Delsys Trigno Discover",
            1000,
            "Flexor: EMG 1",
            "mV",
            DISCOVER + "Flexor (1)\nsensor mode: 50\nEMG 1 (mV), ACC X (G)\n1000 Hz, 250 Hz\n",
            i -> emg(i) + ", " + (i < 20 ? i : "")),
        new Export(
            "Delsys Trigno Discover",
            1000,
            "Flexor: EMG 1",
            "mV",
            DISCOVER
                + "Flexor (1)\nsensor mode: 50\n"
                + "EMG 1 Time Series (s), EMG 1 (mV), ACC X Time Series (s), ACC X (G)\n"
                + ", 1000 Hz, , 250 Hz\n, 0.001 s, , 0.004 s, , Type, Name\n",
            i ->
                i / 1e3
                    + ", "
                    + emg(i)
                    + (i < 20 ? ", " + i / 250.0 + ", " + i : "")
                    + (i == 0 ? ", , General, E1" : "")),
        new Export(
            "Delsys EMGworks",
            1000,
            "Sensor 1: EMG 1",
            "V",
            "Label: Sensor 1: EMG 1 Sampling frequency: 1.000000e+003 Number of points: 80 Unit: V Domain Unit: s\n"
                + "Label: Sensor 1: ACC.X 1 Sampling frequency: 2.500000e+002 Number of points: 20 Unit: g Domain Unit: s\n"
                + "\nX[s],\"Sensor 1: EMG 1\",X[s],\"Sensor 1: ACC.X 1\"\n",
            i -> i / 1e3 + "," + emg(i) + (i < 20 ? "," + i / 250.0 + "," + i : ",,")),
        new Export(
            "Delsys EMGworks",
            1000,
            "EMG sensor: EMG 1",
            "",
            "X[s],EMG sensor: ACC.X 1,X[s],EMG sensor: EMG 1\n",
            i -> (i < 20 ? i / 250.0 + "," + i : ",") + "," + i / 1e3 + "," + emg(i)),
        new Export(
            "Delsys API",
            1000,
            "(1)Avanti: EMG 1",
            "",
            "(1)Avanti,\nEMG 1 (1000.0),ACC X (250.0)\n",
            i -> emg(i) + "," + (i < 20 ? i : "")));
  }

  private static Stream<Export> laboratorySystems() {
    return Stream.of(
        new Export(
            "ADInstruments LabChart", 1000, "FDI", "mV", LABCHART, i -> i / 1e3 + "\t" + emg(i)),
        new Export("ADInstruments LabChart", 1000, "FDI", "mV", LABCHART, i -> "" + emg(i)),
        new Export(
            "BIOPAC AcqKnowledge",
            2000,
            "EMG100C",
            "mV",
            "a.acq\n0.5 msec/sample\n1 channels\nEMG100C\nmV\nmin\tCH1\t\n\t80\t\n",
            i -> i / 120e3 + "\t" + emg(i) + "\t"),
        new Export(
            "BIOPAC AcqKnowledge",
            2000,
            "EMG100C",
            "V",
            "a.acq\n0.5 msec/sample\n2 channels\nEMG100C\nVolts\nDigital input\nVolts\nCH1\tCH28\n80\t80\n",
            i -> emg(i) + "\t5"),
        new Export(
            "LabVIEW",
            2000,
            "Voltage",
            "V",
            "LabVIEW Measurement\t\nChannels\t1\nY_Unit_Label\tVolts\nDelta_X\t0.0005\nX_Value\tVoltage\tComment\n",
            i -> i / 2e3 + "\t" + emg(i)),
        new Export(
            "LabVIEW",
            2000,
            "Untitled",
            "",
            "LabVIEW Measurement\t\nDelta_X\t0.0005\nX_Value\tUntitled\tComment\n",
            i -> "\t" + emg(i)),
        new Export(
            "OpenSignals",
            1000,
            "A1",
            "",
            "# OpenSignals Text File Format\n# {\"00:01\": {\"sensor\": [\"EMG\", \"ACC\"], \"sampling rate\": 1000,"
                + " \"column\": [\"nSeq\", \"I1\", \"A1\", \"A2\"]}}\n# EndOfHeader\n",
            i -> i % 16 + "\t1\t" + emg(i) + "\t7\t"),
        new Export(
            "Vicon Nexus",
            2000,
            "EMG1",
            "V",
            "Devices\n2000\n,,Plate - Force,EMG - Voltage\nFrame,Sub Frame,Fz,EMG1\n,,N,V\n",
            i ->
                (1 + i / 20)
                    + ","
                    + i % 20
                    + ",9,"
                    + emg(i)
                    + (i == ROWS - 1 ? "\n\nTrajectories\n100\n1,0,5,6" : "")));
  }

  private static Stream<Export> wearables() {
    return Stream.of(
        new Export(
            "Shimmer",
            512,
            "Arm_EMG_CH1_CAL",
            "mV",
            "\"sep=\t\"\nArm_Timestamp_Unix_CAL\tArm_Accel_LN_X_CAL\tArm_EMG_CH1_CAL\t\nms\tm/(s^2)\tmV\t\n",
            i -> (1.7e12 + i * 1000 / 512.0) + "\t9.8\t" + emg(i) + "\t"),
        new Export(
            "serial monitor",
            200,
            "emg",
            "",
            "ready\n",
            i -> "12:00:01." + (100 + i / 4 * 20) + " -> emg:" + emg(i)),
        new Export(
            "serial monitor",
            100,
            "emg1",
            "",
            "g1:3\n",
            i -> "millis:" + 10 * i + " emg1:" + emg(i)),
        new Export("csv", 100, "emg1", "", "time,emg1\n", i -> (1040 + 10 * i) + "," + emg(i)),
        new Export(
            "csv",
            100,
            "z",
            "",
            "time,seconds_elapsed,z\n",
            i -> (1_700_000_000_000_000_000L + i * 10_000_000L) + "," + i / 1e2 + "," + emg(i)),
        new Export(
            "csv", 500, "unnamed time", "", ",unnamed time\n", i -> i / 500.0 + "," + emg(i)),
        new Export("csv", 500, "biceps", "mV", "time,biceps\nms,mV\n", i -> 2 * i + "," + emg(i)),
        new Export(
            "csv", 2000, "triceps", "", "# Sampling rate: 2 kHz\ntriceps\n", i -> "" + emg(i)));
  }

  @ParameterizedTest
  @MethodSource("exports")
  void readsTheElectrodeAndNothingElse(Export export) throws IOException {
    holds(open(export.text()), export);
    holds(open("\ufeff" + export.text().replace("\n", "\r\n")), export);
    if (!export.format().matches("serial monitor|OpenSignals")
        && export.text().matches("(?s).*\\d[,\t].*")) {
      holds(
          open(export.text().replaceAll("[,\t]", ";").replaceAll("(\\d)\\.(\\d)", "$1,$2")),
          export);
    }
  }

  private static void holds(Recording take, Export export) {
    assertThat(take.format()).isEqualTo(export.format());
    assertThat(take.signal().rateHz()).isCloseTo(export.rateHz(), withinPercentage(0.01));
    assertThat(take.signal().names()).containsExactly(export.name());
    assertThat(take.signal().channels().get(0).unit()).isEqualTo(export.unit());
    assertThat(take.columnUses()).containsEntry(export.name(), "channel");
    RecordingContents contents = RecordingContents.of(take);
    assertThat(contents.rows())
        .isEqualTo(IntStream.range(0, ROWS).mapToObj(i -> "[" + emg(i) + "]").toList());
    assertThat(contents.gaps()).isEmpty();
    List<Float> acceleration = auxiliary(take, "ACC");
    if (!acceleration.isEmpty()) {
      assertThat(acceleration.get(60)).as("the 15th slow sample lies at 60 ms").isEqualTo(15);
    }
  }

  @Test
  void labChartsCommentsAreLabelsAndItsBlocksLieApart() throws IOException {
    String block = LABCHART + "0\t1.5\n0.001\t2.5\t#* fist \n0.002\t3.5\n";
    RecordingContents contents = RecordingContents.of(open(block + block));
    assertThat(contents.rows())
        .containsExactly("[1.5]", "[2.5]fist", "[3.5]fist", "[1.5]", "[2.5]fist", "[3.5]fist");
    assertThat(contents.gaps()).containsExactly("3+1000");
    assertThatThrownBy(() -> RecordingContents.of(open(block + block.replace("mV", "V"))))
        .hasMessageContaining("export the blocks apart");
  }

  @Test
  void aBadFirstRowOrAChangedHeadingIsNamed() {
    assertThatThrownBy(() -> RecordingContents.of(open(LABCHART + "x\t1.5\n0.001\t2.5\n")))
        .hasMessageContaining("line 5, column 1");
    assertThatThrownBy(() -> open(DISCOVER + "EMG 1 (mV)\n0.5\n0.25\n"))
        .hasMessageContaining("looks like an export of Delsys Trigno Discover");
  }

  @Test
  void putEmgHasOnlyItsElectrodes() throws IOException {
    String names =
        IntStream.rangeClosed(1, 24).mapToObj(c -> ",EMG_" + c).collect(Collectors.joining());
    Recording take =
        open(
            names
                + ",TRAJ_1,date_time,TRAJ_GT\n"
                + rows(
                    ROWS, i -> i / 5120.0 + ("," + emg(i)).repeat(24) + ",0,2024-01-09-12-00,3"));
    assertThat(take.signal()).hasToString("samples 24 at 5120 Hz");
    assertThat(take.columnUses())
        .containsEntry("time", "time in seconds")
        .containsEntry("TRAJ_GT", "auxiliary")
        .containsEntry("date_time", "ignored");
  }

  @Test
  void stampsOfArrivalGiveTheMeanRate() throws IOException {
    int[] late = {0, 3, 11, 1, 0, 9, 14, 2};
    Recording take =
        open(
            "timestamp,emg\n"
                + rows(
                    2000, i -> (1_700_000_000_000L + i / 8 * 40 + late[i / 8 % 8]) + "," + emg(i)));
    assertThat(take.signal().rateHz()).isEqualTo(200);
    assertThat(RecordingContents.of(take).gaps()).isEmpty();
  }

  @Test
  void aLoggersMessagesAreSkippedWithANotice() throws IOException {
    String burst = "\n -,-\n0.5,1\n0.25,2\n";
    RecordingContents contents = RecordingContents.of(open("fs = 25\n" + burst.repeat(3)));
    assertThat(contents.rows()).hasSize(6);
    assertThat(contents.notices())
        .contains("2 rows that hold no sample are skipped, first at line 7");
  }

  @Test
  void damageIsReadOrRefused() {
    List<Export> all = exports().toList();
    for (int kind : new int[] {2, 8, 12, 16}) {
      Export export = all.get(kind);
      byte[] good = (export.heading() + rows(4, export.row())).getBytes(UTF_8);
      Damage.check(
          good, folder.resolve("d.csv"), file -> RecordingContents.of(new CsvFormat().open(file)));
    }
  }

  private static List<Float> auxiliary(Recording take, String part) {
    List<Float> values = new ArrayList<>();
    for (int a = 0; a < take.auxiliaries().size(); a++) {
      try (Cursor cursor = take.read()) {
        while (take.auxiliaries().get(a).contains(part) && cursor.next()) {
          values.add(cursor.auxiliaries()[a]);
        }
      }
    }
    return values;
  }

  private static float emg(int row) {
    return (row * 37 % 11 - 5) / 16f;
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private Recording open(String text) throws IOException {
    return new CsvFormat().open(Files.writeString(folder.resolve("take.txt"), text));
  }
}

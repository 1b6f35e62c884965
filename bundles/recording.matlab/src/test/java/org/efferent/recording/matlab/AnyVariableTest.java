package org.efferent.recording.matlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.efferent.recording.matlab.MatTakeContents.takes;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnyVariableTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"lab-v6", "lab-v7", "lab-v73", "lab-v73-chunked"})
  @interface EveryVersion {}

  @EveryVersion
  void readsAFieldWithTheRateLabelsAndAuxiliariesBesideIt(String file) {
    assertThat(new MatlabFormat().recognises(MatTakeContents.bytes(file))).isTrue();
    Recording take = takes(file, "variable=run.signal label-column=run.cue").get(0);
    MatTakeContents read = MatTakeContents.of(take);
    read.isRamp(40, 3, 0);
    assertThat(take.signal().rateHz()).isEqualTo(250);
    assertThat(read.labels().subList(19, 21)).containsExactly("0", "1");
    assertThat(take.auxiliaries()).containsExactlyInAnyOrder("angle1", "angle2");
    assertThat(read.auxiliaries().get(5)[take.auxiliaries().indexOf("angle2")]).isEqualTo(52.5f);
  }

  @EveryVersion
  void findsTimeOnTheLongerAxisAndJoinsNamedChannels(String file) {
    MatTakeContents.of(takes(file, "variable=wide").get(0)).isRamp(40, 3, 0);
    MatTakeContents.of(takes(file, "variable=trials(2).emg").get(0)).isRamp(40, 3, 0);
    Recording joined = takes(file, "variable=left,right").get(0);
    MatTakeContents.of(joined).isRamp(40, 2, 0);
    assertThat(joined.signal().names()).containsExactly("left", "right");
    assertThat(joined.signal().rateHz()).isEqualTo(500);
  }

  @EveryVersion
  void readsThreeAxesAsLabelledTakes(String file) {
    List<Recording> named = takes(file, "variable=epochs label-column=grasps rate=100");
    assertThat(named).hasSize(2);
    assertThat(named.get(1).signal().rateHz()).isEqualTo(100);
    MatTakeContents.of(named.get(1)).isRamp(40, 3, 1);
    assertThat(MatTakeContents.of(named.get(1)).labels()).containsOnly("poignée");
    MatTakeContents timeLast =
        MatTakeContents.of(takes(file, "variable=python label-column=codes").get(1));
    timeLast.isRamp(40, 3, 1);
    assertThat(timeLast.labels()).containsOnly("9");
  }

  @EveryVersion
  void readsInsideAZip(String file, @TempDir Path folder) throws IOException {
    for (boolean stored : List.of(false, true)) {
      Path path = folder.resolve(stored + ".zip");
      try (FileSystem zip =
          FileSystems.newFileSystem(path, Map.of("create", true, "noCompression", stored))) {
        Files.writeString(zip.getPath("first"), "before it");
        Files.write(zip.getPath("a.mat"), MatTakeContents.bytes(file));
      }
      try (FileSystem zip = FileSystems.newFileSystem(path)) {
        MatTakeContents.of(takes(zip.getPath("a.mat"), "variable=epochs").get(1)).isRamp(40, 3, 1);
      }
    }
  }

  @Test
  void readsBigEndianFiles() {
    MatTakeContents.of(takes("big-endian", "rate=1").get(0)).isRamp(40, 3, 0);
  }

  @Test
  void takesTheOnlyMatrixWithANotice() {
    Recording take = takes("alone", "rate=100").get(0);
    MatTakeContents.of(take).isRamp(40, 3, 0);
    assertThat(MatTakeContents.of(take).labels()).startsWith("up", "down", "up");
    assertThat(take.notices()).anyMatch(notice -> notice.contains("x (40 x 3) as the signal"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      lab-v7 | rate=1                             | give --variable one of epochs (40 x 3 x 2),
      lab-v7 | variable=emg                       | no array of real numbers named "emg"
      lab-v7 | variable=left,trials(1).emg        | differ in length
      lab-v7 | variable=left,epochs               | differ in their number of takes
      lab-v7 | variable=left label-column=codes   | not a label for each of 40 samples
      lab-v7 | variable=left label-column=grasps  | holds 2 texts
      alone  | variable=x                         | give --rate
      v4     | rate=1                             | save it again with -v7
      deep   | rate=1                             | nested more than 32
      loop   | rate=1                             | nested more than 32
      hollow | rate=1                             | claims to unpack to more than
      link   | variable=outside                   | no array of real numbers named "outside"
      """)
  void refusesWithTheFix(String file, String hints, String message) {
    assertThat(new MatlabFormat().recognises(MatTakeContents.bytes(file))).isTrue();
    assertThatThrownBy(() -> takes(file, hints))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void leavesOtherFilesAlone() {
    assertThat(new MatlabFormat().recognises(new byte[4096])).isFalse();
    assertThat(new MatlabFormat().recognises(new byte[0])).isFalse();
    assertThat(
            new MatlabFormat().recognises("MATLAB,1\n".repeat(50).getBytes(StandardCharsets.UTF_8)))
        .isFalse();
  }
}

package org.efferent.recording.matlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.recording.matlab.MatTakeContents.takes;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.efferent.api.recording.Recording;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatlabLayoutsTest {
  @Test
  void readsNinaProWhoseVectorsEndEarly() {
    Recording take = new MatlabFormat().open(MatTakeContents.fixture("ninapro"));
    MatTakeContents read = MatTakeContents.of(take);
    read.isRamp(200, 12, 0);
    assertThat(take.format()).isEqualTo("ninapro");
    assertThat(take.signal().rateHz()).isEqualTo(2000);
    assertThat(take.tags()).isEqualTo(Map.of("person", "7"));
    assertThat(take.notices()).anyMatch(notice -> notice.contains("took 2000 Hz"));
    assertThat(read.labels().stream().distinct()).containsExactly("rest", "e2m3", "e2m4", "");
    assertThat(take.auxiliaries()).containsExactly("stimulus", "restimulus", "force1", "force2");
    assertThat(read.auxiliaries().get(198)).containsExactly(0, 4, 198, 298);
    assertThat(read.auxiliaries().get(199)[3]).isNaN();
  }

  @Test
  void ninaProTakesHintsWhereItStatesNothing() {
    Recording hinted = takes("ninapro", "rate=1111 label-column=stimulus").get(0);
    assertThat(hinted.signal().rateHz()).isEqualTo(1111);
    assertThat(MatTakeContents.of(hinted).labels()).startsWith("e2m4");
    assertThat(hinted.auxiliaries()).doesNotContain("stimulus");
    assertThat(hinted.name()).isEqualTo("ninapro.mat");
    assertThat(takes("ninapro-myo", "rate=1111").get(0).signal().rateHz()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"biopatrec", "biopatrec-v73"})
  void labelsTheMiddleOfEachBioPatRecCueAndPartsMovementsByAGap(String file) {
    Recording take = new MatlabFormat().open(MatTakeContents.fixture(file));
    MatTakeContents read = MatTakeContents.of(take);
    List<String> labels = new ArrayList<>();
    for (String movement : List.of("Open Hand", "Open Hand", "Close Hand", "Close Hand")) {
      labels.addAll(Collections.nCopies(3, ""));
      labels.addAll(Collections.nCopies(14, movement));
      labels.addAll(Collections.nCopies(3 + 5, ""));
      labels.addAll(Collections.nCopies(10, "rest"));
      labels.addAll(Collections.nCopies(5, ""));
    }
    assertThat(take.format()).isEqualTo("biopatrec");
    assertThat(read.labels()).isEqualTo(labels);
    assertThat(read.indexes().subList(79, 81)).containsExactly(79L, 90L);
    assertThat(read.samples().subList(79, 81))
        .containsExactly(new float[] {79, 179}, new float[] {1000, 1100});
  }

  @Test
  void readsTrialsNamedByClassAndChannel() {
    List<Recording> all = takes("trials", "rate=500");
    assertThat(all).hasSize(6);
    MatTakeContents.of(all.get(5)).isRamp(40, 2, 2);
    assertThat(MatTakeContents.of(all.get(5)).labels()).containsOnly("tip");
    assertThat(all.get(5).tags()).containsEntry("repetition", "3");
    assertThat(takes("trials", "rate=500 variable=hook_ch1,hook_ch2")).hasSize(3);
  }

  /** The sums are NumPy's, of SciPy's values as floats, each times its channel's number. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ninapro/S1_A1_E1.mat | '' | 100 | 101014 | 378314.299307 | e1m12 | 3234
      biopatrec/1.mat | '' | 2000 | 360000 | 117685.070912 | Pointer | 12600
      uci/female_1.mat | rate=500 | 500 | 3000 | 1273.52650551 | cyl | 3000
      unibo/user_1_day_1_posture_1.mat | rate=500 | 500 | 158536 | 6683613368.84 | 2 | 15478
      nerve/data.mat | variable=VF.signal | 20000 | 380500 | 4113.3000118 | '' | 380500
      """)
  void readsPublicSetsAsSciPyDoes(
      String file, String hints, double rateHz, int rows, double sum, String label, int labelled) {
    Optional<Path> path = SharedData.find(file);
    assumeTrue(path.isPresent(), "needs the public recordings");
    Recording take = takes(path.get(), hints).get(0);
    MatTakeContents read = MatTakeContents.of(take);
    assertThat(take.signal().rateHz()).isEqualTo(rateHz);
    assertThat(read.samples().size()).isEqualTo(rows);
    assertThat(Collections.frequency(read.labels(), label)).isEqualTo(labelled);
    assertThat(read.samples().stream().mapToDouble(MatlabLayoutsTest::weighted).sum())
        .isCloseTo(sum, within(1e-9 * Math.abs(sum)));
  }

  private static double weighted(float[] sample) {
    return IntStream.range(0, sample.length).mapToDouble(c -> (c + 1.0) * sample[c]).sum();
  }
}

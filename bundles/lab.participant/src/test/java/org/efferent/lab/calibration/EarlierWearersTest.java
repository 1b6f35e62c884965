package org.efferent.lab.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.efferent.lab.calibration.EarlierWearers.Candidate;
import org.efferent.lab.calibration.EarlierWearers.PooledTraining;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlierWearersTest extends CalibrationFixture {
  EarlierWearersTest(@TempDir Path home) {
    super(home);
  }

  @Test
  void aNewcomerGetsAModelOfTheirOwnThatSaysWhoseRecordingsMadeIt() {
    start("one", "", 1, "", "fist");
    play(1100);
    train();
    EarlierWearers wearers = calibrations.earlierWearers();
    assertThat(wearers.candidates("ann")).isEmpty();
    assertThat(wearers.candidates("bo"))
        .containsExactly(new Candidate("ann", "one", List.of("fist")));
    assertThatThrownBy(() -> wearers.train("bo", List.of("cy"))).hasMessageContaining("cy");
    assertThatThrownBy(() -> wearers.train("bo", List.of())).hasMessageContaining("choose one");

    wearers.train("bo", List.of("ann"));
    assertThatThrownBy(() -> wearers.train("bo", List.of("ann"))).hasMessageContaining("wait");
    play(0);

    assertThat(wearers.training("bo")).isEqualTo(new PooledTraining("earlier wearers", false, ""));
    assertThat(wearers.training("ann").name()).isEmpty();
    calibrations.open("bo", "earlier wearers");
    assertThat(calibrations.standing().result().notes().get(0)).contains("recordings of ann");
    calibrations.goLive();
    assertThat(calibrations.standing().phase()).isEqualTo(Standing.Phase.live);
    assertThat(wearers.candidates("cy")).extracting(Candidate::participant).containsExactly("ann");
  }
}

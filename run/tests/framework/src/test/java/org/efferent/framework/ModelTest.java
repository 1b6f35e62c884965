package org.efferent.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.efferent.api.training.Progress;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest extends InFramework {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          source.rate.hz=2000                     | trained at 1000 Hz, and the signal is at 2000 Hz
          source.channels=6                       | trained on 8 channels, and the signal has 6
          channels.select=1,2,3                   | trained on 8 channels, and the signal has 3
          window.step.ms=25                       | trained with window.step.ms=50, not 25
          pipeline.dsp=channels,window,covariance | trained behind the stages
          pipeline.model=                         | it needs a model
          """)
  void aModelThatDoesNotFitIsRefusedWithTheDifference(String change, String reason) {
    assertThatThrownBy(() -> engine.change(profile -> profile.set(change)))
        .hasMessageContaining(reason);
    assertThat(awaitDecisions().refused()).contains(reason);
  }

  @Test
  void otherElectrodesOfTheSameNumberOnlyWarn() {
    engine.change(profile -> profile.set("source.channels=12").set("channels.select=5-12"));
    assertThat(awaitDecisions().stages())
        .filteredOn(stage -> stage.id().equals("hybrid"))
        .singleElement()
        .satisfies(decoder -> assertThat(decoder.reason()).contains("names differ"));
  }

  @Test
  void aFileWrittenOverTheModelComesInOnlyWhenAskedFor() throws IOException {
    Path model = folder.resolve("model");
    Files.copy(Path.of(emg.pipeline().settings().get("model").toString()), model);
    engine.change(profile -> profile.set("pipeline.model=" + model));

    Profile lone = emg.without("knn");
    lab.train(lone, demos.rehearsals(lone).subList(0, 1), Optional.empty(), model, Progress.NONE);
    engine.change(profile -> profile.set("vote.size=5"));
    assertThat(engine.status().decoders()).isEqualTo(List.of("hybrid", "lda", "knn"));
    engine.change(profile -> profile.set("pipeline.model=" + model));
    assertThat(engine.status().decoders()).isEqualTo(List.of("hybrid", "lda"));
  }
}

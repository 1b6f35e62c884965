package org.efferent.lab.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

class ModelStagesTest {
  private static final Profile PLAIN =
      new Profile(
          List.of(
              new Entry(
                  Profile.PIPELINE,
                  "pipeline",
                  Map.of("source", "source", "decoder", "mine", "actuators", List.of()))));

  @Test
  void aModelBringsNoPythonThatTheRunningProfileLacks() {
    Profile trained = withPython("mine.py");
    for (Profile running : List.of(PLAIN, withPython("other.py"))) {
      assertThatThrownBy(() -> Edits.withStagesOf(running, trained))
          .hasMessageContaining("would run Python code");
    }
    assertThat(Edits.withStagesOf(trained, trained).find("mine")).isPresent();
  }

  private static Profile withPython(String file) {
    return PLAIN.with(new Entry("efferent.decoder.python", "mine", Map.of("file", file)));
  }
}

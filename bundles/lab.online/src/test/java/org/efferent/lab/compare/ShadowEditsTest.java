package org.efferent.lab.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

class ShadowEditsTest {
  static final Profile PROFILE =
      new Profile(
          List.of(
              new Entry("efferent.decoder.lda", "lda", Map.of()),
              new Entry("efferent.decoder.knn", "knn", Map.of()),
              new Entry("efferent.decoder.svm", "svm", Map.of()),
              new Entry(
                  Profile.PIPELINE,
                  "pipeline",
                  Map.of("decoder", "lda", "shadows", List.of("knn")))));

  private static final Path MODEL = Path.of("participants", "ann", "a%2Fb.model");

  @Test
  void aPromotedShadowChangesPlacesWithTheLiveDecoder() {
    Profile promoted = ShadowEdits.promote(PROFILE, "knn");
    assertThat(Branches.inUse(promoted)).isEqualTo("knn");
    assertThat(ShadowEdits.shadows(promoted)).containsExactly("lda");
    assertThat(ShadowEdits.promote(promoted, "lda")).isEqualTo(PROFILE);
  }

  @Test
  void aModelRunsItsOwnDecoderInABranchThatGoesWithItsShadow() {
    Profile added = ShadowEdits.add(PROFILE, MODEL, Branches.using(PROFILE, "svm"), id -> true);
    assertThat(added.entry("model-1").settings()).containsEntry("decoder", "svm");
    assertThat(ShadowEdits.modelOf(added, "model-1")).isEqualTo("a/b");
    assertThat(ShadowEdits.remove(added, "model-1")).isEqualTo(PROFILE);
    assertThatThrownBy(() -> ShadowEdits.add(added, MODEL, PROFILE, id -> true))
        .hasMessageContaining("already");
  }

  @Test
  void warnsOfAPromotionThatEndsATestOrLosesProportionalSpeed() {
    Profile proportional =
        PROFILE
            .with(new Entry("efferent.dsp.strength", "strength", Map.of()))
            .with(new Entry("efferent.control.speed", "speed", Map.of()))
            .with(new Entry(Branches.TYPE, "raw", Map.of("decoder", "svm", "dsp", List.of())))
            .merge("pipeline", Map.of("dsp", List.of("strength"), "control", List.of("speed")));
    assertThat(PromotionWarnings.of(proportional, "knn", "")).isEmpty();
    assertThat(PromotionWarnings.of(proportional, "raw", ""))
        .singleElement()
        .asString()
        .contains("least speed");
    assertThat(PromotionWarnings.of(PROFILE, "knn", "a test"))
        .singleElement()
        .asString()
        .contains("will end");
  }

  @Test
  void refusesWhatCannotBe() {
    assertThatThrownBy(() -> ShadowEdits.add(PROFILE, "lda")).hasMessageContaining("already");
    assertThatThrownBy(() -> ShadowEdits.promote(PROFILE, "svm"))
        .hasMessageContaining("not a shadow");
    assertThatThrownBy(() -> ShadowEdits.add(PROFILE, MODEL, PROFILE, id -> false))
        .hasMessageContaining("another profile");
  }
}

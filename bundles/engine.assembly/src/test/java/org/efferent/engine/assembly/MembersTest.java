package org.efferent.engine.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.junit.jupiter.api.Test;

class MembersTest {
  private static final StageType QUICK = new StageType("t.quick", "", List.of(), new Group(false));
  private static final StageType SLOW = new StageType("t.slow", "", List.of(), new Group(true));
  private static final Profile PROFILE =
      ProfileFile.parse(
          """
          {"t.quick~top": {"of": ["middle"]}, "t.quick~middle": {"of": ["leaf"]}, "t.slow~leaf": {},
           "efferent.pipeline~pipeline": {"decoder": "top"}}
          """
              .getBytes(UTF_8));

  @interface Config {
    String[] of() default {};

    int size() default 1;
  }

  private record Group(boolean trainsSlowly) implements Trainable<Config> {
    @Override
    public Class<Config> settings() {
      return Config.class;
    }

    @Override
    public List<String> members(Config settings) {
      return List.of(settings.of());
    }

    @Override
    public Signal preview(Config settings, Signal input, Signal truth) {
      return truth;
    }

    @Override
    public Parameters fit(Config settings, Training training) {
      return training.result();
    }

    @Override
    public Processor open(Config settings, Signal input, Parameters fitted) {
      throw new AssertionError("binding opens nothing");
    }
  }

  private static Part top(Profile profile) {
    return new Members(profile, () -> List.of(QUICK, SLOW)).bind(profile.entry("top"));
  }

  @Test
  void aCombinerIsAsSlowAsItsMembersAndChangesWithThem() {
    assertThat(top(PROFILE).withMembers().map(Part::id)).containsExactly("top", "middle", "leaf");
    assertThat(top(PROFILE).trainsSlowly()).isTrue();
    assertThat(top(PROFILE))
        .isEqualTo(top(PROFILE))
        .isNotEqualTo(top(PROFILE.merge("leaf", Map.of("size", 2))));
  }

  @Test
  void refusesCyclesAndUnknownMembers() {
    assertThatThrownBy(() -> top(PROFILE.merge("middle", Map.of("of", "top"))))
        .hasMessageContaining("top > middle > top");
    assertThatThrownBy(() -> top(PROFILE.merge("middle", Map.of("of", "laef"))))
        .hasMessageContainingAll("top: middle: ", "laef", "not in the profile");
  }

  @Test
  void aCombinerIsGoneWithTheBundleOfAMember() {
    assertThat(new Members(PROFILE, () -> List.of(QUICK)).areInstalled(PROFILE.entry("top")))
        .isFalse();
    assertThat(new Members(PROFILE, () -> List.of(QUICK, SLOW)).areInstalled(PROFILE.entry("top")))
        .isTrue();
  }
}

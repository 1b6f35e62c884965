package org.efferent.console.webconsole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.console.http.fixtures.ConfigOnlyEngine;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

class StageFormsTest {
  private static final String BAND = "test.filter~band";
  private static final String FIELDS = "apply=true&propertylist=low.hz,names&";
  private static final String SHOWN =
      "&shown.propertylist=low.hz,names&shown.low.hz=10.0&shown.names=MAV&shown.names=WL";

  private final ConfigOnlyEngine engine = new ConfigOnlyEngine();
  private final StageForms forms = new StageForms(engine, engine);

  @Test
  void untouchedFormChangesNothingThoughItReordersTickBoxes() {
    Profile before = engine.profile();
    post(FIELDS + "low.hz=10.0&names=MAV&names=WL");
    post(FIELDS + "low.hz=10.0&names=MAV&names=WL" + SHOWN);
    assertThat(engine.profile()).isEqualTo(before);
  }

  @Test
  void changedFieldsTakeEffect() {
    post(FIELDS + "low.hz=0.1&names=ZC&names=&names=WL, MAV" + SHOWN);
    assertThat(band()).isEqualTo(Map.of("low.hz", 0.1, "names", List.of("ZC", "WL", "MAV")));
  }

  @Test
  void refusalNamesTheStageAndSetting() {
    assertThatThrownBy(() -> post(FIELDS + "low.hz=ten&names=MAV"))
        .hasMessageStartingWith("band: low.hz must be a number");
  }

  @Test
  void staleFormAppliesOnlyWhatWasEditedInIt() {
    change("low.hz", 3.0);
    post(FIELDS + "low.hz=10.0&names=ZC" + SHOWN);
    assertThat(band()).isEqualTo(Map.of("low.hz", 3.0, "names", List.of("ZC")));
    post(FIELDS + "low.hz=4&names=MAV&names=WL" + SHOWN);
    assertThat(band()).isEqualTo(Map.of("low.hz", 4.0, "names", List.of("ZC")));
  }

  @Test
  void listEditedInBothPlacesIsRefusedWhole() {
    change("names", List.of("WL"));
    Profile before = engine.profile();
    assertThatThrownBy(() -> post(FIELDS + "low.hz=4&names=MAV&names=WL&names=ZC" + SHOWN))
        .hasMessageStartingWith("band: names has been changed since this form was opened");
    assertThat(engine.profile()).isEqualTo(before);
  }

  @Test
  void formWithoutOurScriptIsComparedWithItsClientsLastReadingOnce() {
    forms.opened("one", BAND);
    change("low.hz", 3.0);
    forms.opened("another", BAND);
    post(FIELDS + "low.hz=10.0&names=ZC");
    assertThat(band()).isEqualTo(Map.of("low.hz", 3.0, "names", List.of("ZC")));
    post(FIELDS + "low.hz=10.0&names=ZC");
    assertThat(band()).containsEntry("low.hz", 10.0);
  }

  @Test
  void scriptsUpdateSetsItsKeysAndNoOthers() {
    forms.opened("one", BAND);
    change("low.hz", 3.0);
    post("apply=update&propertylist=low.hz&low.hz=10");
    assertThat(band()).isEqualTo(Map.of("low.hz", 10.0, "names", List.of("WL", "MAV")));
  }

  @Test
  void staleFormDoesNotBringBackARemovedStage() {
    engine.change(profile -> profile.without("band"));
    assertThat(forms.isStage(BAND)).isTrue();
    assertThatThrownBy(() -> post(FIELDS + "low.hz=4" + SHOWN))
        .hasMessageContaining("is not in the profile");
  }

  private void change(String key, Object value) {
    engine.change(profile -> profile.merge("band", Map.of(key, value)));
  }

  private Map<String, Object> band() {
    return engine.profile().entry("band").settings();
  }

  private void post(String body) {
    Map<String, String[]> parameters = new HashMap<>();
    for (String pair : body.split("&")) {
      String[] parts = pair.split("=", 2);
      parameters.merge(
          parts[0],
          new String[] {parts[1]},
          (old, next) -> Stream.concat(Stream.of(old), Stream.of(next)).toArray(String[]::new));
    }
    assertThat(forms.save("one", BAND, new SavedForm(parameters))).isEmpty();
  }
}

package org.efferent.console.webconsole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.apache.felix.webconsole.spi.ValidationException;
import org.efferent.console.FakeEngine;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

class FormsTest {
  private final FakeEngine engine = new FakeEngine();
  private final Forms forms = new Forms(engine, engine);

  private Map<String, Object> save(Object lowHz, String... names) throws ValidationException {
    Hashtable<String, Object> fields = new Hashtable<>(Map.of("low.hz", lowHz, "names", names));
    forms.updateConfiguration("test.filter", "test.filter~band", fields);
    return fields;
  }

  @Test
  void untouchedFormChangesNothingThoughItReordersTickBoxes() throws ValidationException {
    Profile before = engine.profile();
    Map<String, Object> stored = save(10.0, "MAV", "WL");
    assertThat(engine.profile()).isEqualTo(before);
    assertThat(stored).containsOnlyKeys("names");
    assertThat(stored.get("names")).isEqualTo(new String[] {"WL", "MAV"});
  }

  @Test
  void changedFieldsTakeEffect() throws ValidationException {
    save(0.1, "ZC", "", "WL, MAV");
    assertThat(engine.profile().entry("band").settings())
        .isEqualTo(Map.of("low.hz", 0.1, "names", List.of("ZC", "WL", "MAV")));
  }

  @Test
  void refusalNamesTheStageAndSetting() {
    assertThatThrownBy(() -> save("ten", "MAV"))
        .isInstanceOf(ValidationException.class)
        .hasMessageStartingWith("band: low.hz must be a number");
  }

  @Test
  void onlyAnUnwiredStageCanBeDeleted() throws ValidationException {
    forms.deleteConfiguration("test.filter", "test.filter~spare");
    assertThatThrownBy(() -> forms.deleteConfiguration("test.filter", "test.filter~band"))
        .hasMessageContaining("band is in use");
    assertThatThrownBy(
            () -> forms.deleteConfiguration(Profile.PIPELINE, Profile.PIPELINE + "~pipeline"))
        .isInstanceOf(ValidationException.class);
  }

  @Test
  void serversOwnConfigurationIsHiddenAndRefused() {
    String server = "org.apache.felix.http";
    assertThat(forms.listConfiguration(null, server)).isFalse();
    assertThat(forms.listConfiguration("test.filter", "test.filter~band")).isTrue();
    assertThatThrownBy(() -> forms.createConfiguration(server)).hasMessageContaining("--port");
    assertThatThrownBy(() -> forms.createFactoryConfiguration(server, null))
        .hasMessageContaining("--port");
  }
}

package org.efferent.console.webconsole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.felix.webconsole.spi.ValidationException;
import org.efferent.console.http.fixtures.ConfigOnlyEngine;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

class ConfigurationChecksTest {
  private final ConfigOnlyEngine engine = new ConfigOnlyEngine();
  private final ConfigurationChecks forms = new ConfigurationChecks(engine, engine);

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

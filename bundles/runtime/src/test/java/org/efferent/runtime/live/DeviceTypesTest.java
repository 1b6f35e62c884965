package org.efferent.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.efferent.api.Stage;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Source;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

class DeviceTypesTest {
  private static final Entry AMPLIFIER =
      new Entry("efferent.source.cyton", "amp", Map.of("port", "A"));

  private final DeviceTypes devices =
      new DeviceTypes(
          () ->
              List.of(
                  type("efferent.source.cyton", Source.class),
                  type("efferent.source.udp", Source.class),
                  type("edu.lab.udp", Source.class),
                  type("edu.lab.band", Source.class),
                  type("edu.lab.cuff", Source.class),
                  type("com.firm.cuff", Source.class),
                  type("efferent.actuator.udp", Actuator.class)));

  @Test
  void anotherTypeKeepsTheIdAndNoSettings() {
    assertThat(devices.withSource(profile("hand"), "udp").entry("amp"))
        .isEqualTo(new Entry("efferent.source.udp", "amp", Map.of()));
    assertThat(devices.withActuator(profile("hand"), "udp").entry("hand"))
        .isEqualTo(new Entry("efferent.actuator.udp", "hand", Map.of()));
  }

  @Test
  void theSameTypeKeepsItsSettings() {
    assertThat(devices.withSource(profile("hand"), "cyton").entry("amp")).isEqualTo(AMPLIFIER);
  }

  @Test
  void aPluginsTypeIsFoundByItsWholeNameOrAnEndThatIsItsAlone() {
    assertThat(sourceFor("edu.lab.udp")).isEqualTo("edu.lab.udp");
    assertThat(sourceFor("band")).isEqualTo("edu.lab.band");
    assertThatThrownBy(() -> sourceFor("cuff"))
        .hasMessageContaining("edu.lab.cuff or com.firm.cuff");
  }

  @Test
  void aMisspeltTypeOrOneOfTheWrongKindIsRefused() {
    assertThatThrownBy(() -> sourceFor("cytno")).hasMessageEndingWith("did you mean cyton?");
    assertThatThrownBy(() -> devices.withActuator(profile("hand"), "efferent.source.cyton"))
        .hasMessageStartingWith("there is no actuator");
  }

  @Test
  void amongSeveralActuatorsOnlyTheOneNamedActuatorIsReplaced() {
    Profile changed = devices.withActuator(profile("hand", "actuator"), "udp");
    assertThat(changed.entry("actuator").type()).isEqualTo("efferent.actuator.udp");
    assertThat(changed.entry("hand").type()).isEqualTo("a.hand");
    assertThatThrownBy(() -> devices.withActuator(profile("hand", "wrist"), "udp"))
        .hasMessageContaining("2 actuators");
  }

  private String sourceFor(String name) {
    return devices.withSource(profile("hand"), name).entry("amp").type();
  }

  private static Profile profile(String... actuators) {
    Map<String, Object> wiring =
        Map.of("source", "amp", "decoder", "lda", "actuators", List.of(actuators));
    Profile profile = new Profile(List.of(AMPLIFIER, new Entry(Profile.PIPELINE, "main", wiring)));
    for (String id : actuators) {
      profile = profile.with(new Entry("a.hand", id, Map.of("speed", "1")));
    }
    return profile;
  }

  private static StageType type(String name, Class<?> kind) {
    Object service =
        Proxy.newProxyInstance(
            kind.getClassLoader(), new Class<?>[] {kind}, (proxy, method, given) -> null);
    return new StageType(name, "", List.of(), (Stage<?>) service);
  }
}

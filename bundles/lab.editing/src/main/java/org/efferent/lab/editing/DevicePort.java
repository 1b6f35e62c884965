package org.efferent.lab.editing;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/**
 * A setting that says where a device is connected.
 *
 * @param id the device's entry
 * @param type its factory PID
 * @param key the setting's name
 * @param value what the profile or the default gives; empty if neither does
 * @param description the setting's own
 */
public record DevicePort(String id, String type, String key, String value, String description) {
  private static final Set<String> KEYS = Set.of("port", "address", "host");

  static List<DevicePort> in(Profile profile, Catalog catalog) {
    return Edits.devices(profile).stream().flatMap(device -> of(device, catalog)).toList();
  }

  private static Stream<DevicePort> of(Entry device, Catalog catalog) {
    return catalog.find(device.type()).stream()
        .flatMap(type -> type.settings().stream())
        .filter(setting -> KEYS.contains(setting.key()))
        .map(
            setting -> {
              Object value =
                  device
                      .settings()
                      .getOrDefault(setting.key(), String.join("", setting.defaults()));
              return new DevicePort(
                  device.id(),
                  device.type(),
                  setting.key(),
                  value.toString(),
                  setting.description());
            });
  }

  /** As {@code --set} names it. */
  String name() {
    return id + "." + key;
  }
}

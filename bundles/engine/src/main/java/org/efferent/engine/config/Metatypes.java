package org.efferent.engine.config;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.efferent.api.Stage;
import org.efferent.engine.assembly.Setting;
import org.efferent.engine.assembly.StageType;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeInformation;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/** Reads a stage type's name and documentation from the Metatype of its settings. */
final class Metatypes {
  private Metatypes() {}

  /** The type that a service supplies; empty if its settings name no factory PID. */
  static Optional<StageType> describe(Stage<?> service, MetaTypeService metatypes) {
    Bundle bundle = FrameworkUtil.getBundle(service.settings());
    MetaTypeInformation information = metatypes.getMetaTypeInformation(bundle);
    if (information == null || information.getFactoryPids() == null) {
      return Optional.empty();
    }
    for (String pid : information.getFactoryPids()) {
      ObjectClassDefinition definition = information.getObjectClassDefinition(pid, null);
      if (definition.getID().equals(service.settings().getName())) {
        List<Setting> settings =
            listOf(definition.getAttributeDefinitions(ObjectClassDefinition.ALL)).stream()
                .map(
                    attribute -> setting(attribute, SettingRange.of(bundle, definition, attribute)))
                .toList();
        String description = Objects.requireNonNullElse(definition.getDescription(), "");
        return Optional.of(new StageType(pid, description, settings, service));
      }
    }
    return Optional.empty();
  }

  private static Setting setting(AttributeDefinition attribute, SettingRange bounds) {
    return new Setting(
        attribute.getID(),
        Objects.requireNonNullElse(attribute.getDescription(), ""),
        listOf(attribute.getDefaultValue()),
        listOf(attribute.getOptionValues()),
        bounds.min(),
        bounds.max());
  }

  private static <T> List<T> listOf(T @Nullable [] items) {
    return items == null ? List.of() : Arrays.asList(items);
  }
}

package org.efferent.engine.config;

import java.net.URL;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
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
        Map<String, SettingRange> ranges =
            SettingRange.read(documents(bundle, definition), definition.getID());
        List<Setting> settings =
            listOf(definition.getAttributeDefinitions(ObjectClassDefinition.ALL)).stream()
                .map(
                    attribute ->
                        setting(attribute, Objects.requireNonNull(ranges.get(attribute.getID()))))
                .toList();
        String description = Objects.requireNonNullElse(definition.getDescription(), "");
        return Optional.of(new StageType(pid, description, settings, service));
      }
    }
    return Optional.empty();
  }

  /** The document that bnd names after a definition, or else all of the bundle's. */
  private static List<URL> documents(Bundle bundle, ObjectClassDefinition definition) {
    String folder = MetaTypeService.METATYPE_DOCUMENTS_LOCATION;
    URL named = bundle.getEntry(folder + "/" + definition.getID() + ".xml");
    if (named != null) {
      return List.of(named);
    }
    Enumeration<URL> all = bundle.findEntries(folder, "*.xml", false);
    return all == null ? List.of() : Collections.list(all);
  }

  private static Setting setting(AttributeDefinition attribute, SettingRange range) {
    return new Setting(
        attribute.getID(),
        Objects.requireNonNullElse(attribute.getDescription(), ""),
        listOf(attribute.getDefaultValue()),
        listOf(attribute.getOptionValues()),
        range.min(),
        range.max());
  }

  private static <T> List<T> listOf(T @Nullable [] items) {
    return items == null ? List.of() : Arrays.asList(items);
  }
}

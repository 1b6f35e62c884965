package org.efferent.acceptance.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.efferent.acceptance.manual.BuiltBundles.children;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** Every type of stage with its settings, from the Metatype that the engine reads too. */
public final class SettingsPage {
  private static final String INTRODUCTION =
      """
      Each type of stage, with the keys that its entry in a [profile](profiles.md) takes. `efferent settings TYPE` prints the same,
      for plug-ins too. A list is a JSON array in a profile, and has commas between its items in `--set`.
      """;
  private static final List<Family> FAMILIES =
      List.of(
          new Family("Pipeline", "efferent\\.(pipeline|branch)"),
          new Family("Sources", "efferent\\.source\\..*"),
          new Family("Signal processing", "efferent\\.dsp\\..*"),
          new Family("Decoders", "efferent\\.decoder\\..*"),
          new Family("Control stages", "efferent\\.control\\..*"),
          new Family("Actuators", "efferent\\.actuator\\..*"));

  private record Family(String title, String pattern) {
    List<String> among(Map<String, Element> types) {
      return types.keySet().stream().filter(name -> name.matches(pattern)).toList();
    }
  }

  private SettingsPage() {}

  public static String of(BuiltBundles bundles) throws Exception {
    Map<String, Element> types = types(bundles);
    assertThat(FAMILIES.stream().flatMap(family -> family.among(types).stream()))
        .as("the types that belong to a family")
        .containsExactlyInAnyOrderElementsOf(types.keySet());
    Page page = new Page("Settings", INTRODUCTION);
    page.table(
        List.of("Family", "Types"),
        FAMILIES.stream().map(family -> indexRow(family, types)).toList());
    for (Family family : FAMILIES) {
      page.heading(2, family.title());
      for (String name : family.among(types)) {
        Element type = types.get(name);
        page.heading(3, name)
            .block(Page.plain(type.getAttribute("description")))
            .table(
                List.of("Key", "Default", "Takes", "Meaning"),
                children(type, "AD").stream().map(SettingsPage::row).toList());
      }
    }
    return page.toString();
  }

  private static Map<String, Element> types(BuiltBundles bundles) throws Exception {
    Map<String, Element> types = new TreeMap<>();
    for (Element metatype : bundles.descriptors("OSGI-INF/metatype")) {
      for (Element designate : children(metatype, "Designate")) {
        if (designate.hasAttribute("factoryPid")) {
          types.put(designate.getAttribute("factoryPid"), children(metatype, "OCD").get(0));
        }
      }
    }
    return types;
  }

  private static List<String> indexRow(Family family, Map<String, Element> types) {
    return List.of(
        Page.link(family.title(), family.title()),
        family.among(types).stream()
            .map(name -> Page.link(name.replaceFirst("efferent\\.(\\w+\\.)?", ""), name))
            .collect(Collectors.joining(", ")));
  }

  private static List<String> row(Element setting) {
    return List.of(
        Page.code(setting.getAttribute("id")),
        Page.code(setting.getAttribute("default").replaceAll("\\\\(.)", "$1")),
        allowed(setting),
        Page.plain(setting.getAttribute("description")));
  }

  private static String allowed(Element setting) {
    List<String> parts = new ArrayList<>();
    children(setting, "Option")
        .forEach(option -> parts.add(Page.code(option.getAttribute("value"))));
    if (parts.isEmpty()) {
      parts.add(
          switch (setting.getAttribute("type")) {
            case "Boolean" -> "`true`, `false`";
            case "Integer", "Long" -> "integer";
            case "Double" -> "number";
            default -> "text";
          });
    }
    String min = setting.getAttribute("min");
    String max = setting.getAttribute("max");
    if (!min.isEmpty()) {
      parts.add(max.isEmpty() ? "at least " + min : min + " to " + max);
    } else if (!max.isEmpty()) {
      parts.add("at most " + max);
    }
    boolean single = Stream.of("", "0").anyMatch(setting.getAttribute("cardinality")::equals);
    return (single ? "" : "a list: ") + String.join(", ", parts);
  }
}

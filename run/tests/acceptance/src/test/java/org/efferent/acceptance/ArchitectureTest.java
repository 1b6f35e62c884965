package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.acceptance.fixtures.User;
import org.junit.jupiter.api.Test;

/** Holds the built bundles to the table on the architecture page. */
class ArchitectureTest {
  private static final String PREFIX = "org.efferent.";
  private static final String OPTIONAL = " if present";
  private static final Pattern LISTED = Pattern.compile("`[a-z.]+`(" + OPTIONAL + ")?");
  private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");

  @Test
  void thePageListsEveryBundleWithJustTheBundlesThatItImports() throws IOException {
    Map<String, Set<String>> built = built();
    assertThat(built).containsKeys("api", "engine");
    assertThat(documented()).containsExactlyInAnyOrderEntriesOf(built);
  }

  private static Map<String, Set<String>> documented() throws IOException {
    Path page = Path.of(System.getProperty("efferent.checkout"), "docs", "architecture.md");
    List<String> rows =
        Files.readAllLines(page).stream()
            .dropWhile(line -> !line.equals("| Bundle | Holds | Imports |"))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .toList();
    Map<String, Set<String>> imports = new TreeMap<>();
    for (String row : rows) {
      String[] cells = row.split("\\|", -1);
      Set<String> earlier = imports.put(listed(cells[1]).get(0), new TreeSet<>(listed(cells[3])));
      assertThat(earlier).as("another row before %s", row).isNull();
    }
    return imports;
  }

  private static List<String> listed(String cell) {
    return LISTED.matcher(cell).results().map(found -> found.group().replace("`", "")).toList();
  }

  private static Map<String, Set<String>> built() throws IOException {
    Map<String, Attributes> manifests = manifests();
    Map<String, String> exporters = new HashMap<>();
    manifests.forEach(
        (bundle, manifest) ->
            clauses(manifest, "Export-Package")
                .forEach(clause -> exporters.put(nameIn(clause), bundle)));
    Map<String, Set<String>> imports = new TreeMap<>();
    manifests.forEach(
        (bundle, manifest) -> imports.put(bundle, imported(bundle, manifest, exporters)));
    return imports;
  }

  /** Libraries that are bundles of their own are not on the page. */
  private static Set<String> imported(
      String bundle, Attributes manifest, Map<String, String> exporters) {
    assertThat(clauses(manifest, "Require-Bundle")).as("what %s requires whole", bundle).isEmpty();
    List<String> dynamic = clauses(manifest, "DynamicImport-Package");
    Map<String, Boolean> optional = new HashMap<>();
    for (String clause :
        Stream.concat(clauses(manifest, "Import-Package").stream(), dynamic.stream()).toList()) {
      String name = nameIn(clause);
      String exporter = exporters.getOrDefault(name, name.startsWith(PREFIX) ? name : bundle);
      optional.merge(
          exporter,
          clause.contains("resolution:=optional") || dynamic.contains(clause),
          Boolean::logicalAnd);
    }
    optional.remove(bundle);
    Set<String> imported = new TreeSet<>();
    optional.forEach(
        (exporter, isOptional) -> imported.add(exporter + (isOptional ? OPTIONAL : "")));
    return imported;
  }

  private static Map<String, Attributes> manifests() throws IOException {
    Map<String, Attributes> manifests = new TreeMap<>();
    try (Stream<Path> files = Files.list(User.DISTRIBUTION.resolve("bundles"))) {
      for (Path file :
          files.filter(each -> each.getFileName().toString().startsWith(PREFIX)).toList()) {
        try (JarFile jar = new JarFile(file.toFile())) {
          Attributes manifest = jar.getManifest().getMainAttributes();
          manifests.put(
              nameIn(manifest.getValue("Bundle-SymbolicName")).replace(PREFIX, ""), manifest);
        }
      }
    }
    return manifests;
  }

  private static List<String> clauses(Attributes manifest, String header) {
    String value = manifest.getValue(header);
    return value == null
        ? List.of()
        : CLAUSE.matcher(value).results().map(MatchResult::group).toList();
  }

  private static String nameIn(String clause) {
    return clause.split(";", 2)[0].strip();
  }
}

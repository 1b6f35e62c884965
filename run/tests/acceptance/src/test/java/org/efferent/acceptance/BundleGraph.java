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

/** Which of Efferent's built bundles import which, from their manifests. */
final class BundleGraph {
  private static final String PREFIX = "org.efferent.";
  private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");

  /** For each bundle, those that it imports, and whether it can do without each. */
  final Map<String, Map<String, Boolean>> imports = new TreeMap<>();

  BundleGraph(Path folder) throws IOException {
    Map<String, Attributes> manifests = manifests(folder);
    Map<String, String> exporters = new HashMap<>();
    manifests.forEach(
        (bundle, manifest) ->
            clauses(manifest, "Export-Package")
                .forEach(
                    clause ->
                        assertThat(exporters.put(nameIn(clause), bundle))
                            .as("another exporter of %s", clause)
                            .isNull()));
    manifests.forEach(
        (bundle, manifest) -> imports.put(bundle, imported(bundle, manifest, exporters)));
  }

  /** Every bundle that this one reaches. */
  Set<String> beneath(String bundle) {
    Set<String> found = new TreeSet<>(imports.get(bundle).keySet());
    for (int size = 0; size < found.size(); ) {
      size = found.size();
      List.copyOf(found).forEach(each -> found.addAll(imports.get(each).keySet()));
    }
    return found;
  }

  /** Its imports, less those that it reaches through another. */
  List<String> nearest(String bundle) {
    Set<String> direct = imports.get(bundle).keySet();
    return direct.stream()
        .filter(each -> direct.stream().noneMatch(other -> beneath(other).contains(each)))
        .toList();
  }

  /** Libraries that are bundles of their own are left out. */
  private static Map<String, Boolean> imported(
      String bundle, Attributes manifest, Map<String, String> exporters) {
    assertThat(clauses(manifest, "Require-Bundle")).as("what %s requires whole", bundle).isEmpty();
    List<String> dynamic = clauses(manifest, "DynamicImport-Package");
    Map<String, Boolean> optional = new TreeMap<>();
    for (String clause :
        Stream.concat(clauses(manifest, "Import-Package").stream(), dynamic.stream()).toList()) {
      String name = nameIn(clause);
      assertThat(!name.startsWith(PREFIX) || exporters.containsKey(name))
          .as("%s is exported", name)
          .isTrue();
      optional.merge(
          exporters.getOrDefault(name, bundle),
          clause.contains("resolution:=optional") || dynamic.contains(clause),
          Boolean::logicalAnd);
    }
    optional.remove(bundle);
    return optional;
  }

  private static Map<String, Attributes> manifests(Path folder) throws IOException {
    Map<String, Attributes> manifests = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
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

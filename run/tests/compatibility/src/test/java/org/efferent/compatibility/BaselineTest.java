package org.efferent.compatibility;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.EmbeddedResource;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Type;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A released package may only grow, and its version must say when it has. */
class BaselineTest {
  private static final Path RELEASED =
      Path.of(System.getProperty("efferent.checkout"), "cnf", "released");
  private static final Path BUILT = Path.of(System.getProperty("efferent.distribution"), "bundles");
  private static final Path API = RELEASED.resolve("org.efferent.api.jar");

  static List<String> released() throws IOException {
    try (Stream<Path> jars = Files.list(RELEASED)) {
      return jars.map(jar -> jar.getFileName().toString().replace(".jar", "")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("released")
  void releasedPackagesAreKeptWhicheverBundleHasThemNow(String name) throws Exception {
    try (Jar older = new Jar(RELEASED.resolve(name + ".jar").toFile());
        Jar newer = gather(keepPinnedExports(older))) {
      assertThat(faults(newer, older)).isEmpty();
    }
  }

  /** A released jar holds the classes of its promised packages alone. */
  private static Set<String> keepPinnedExports(Jar released) throws Exception {
    Parameters pinned = exports(released);
    pinned.keySet().removeIf(name -> released.getDirectory(name.replace('.', '/')) == null);
    released.getManifest().getMainAttributes().putValue("Export-Package", pinned.toString());
    return pinned.keySet();
  }

  /** One bundle of these packages as they are built now. */
  private static Jar gather(Set<String> packages) throws Exception {
    Jar all = new Jar("built");
    Parameters exported = new Parameters();
    for (File file : BUILT.toFile().listFiles((folder, name) -> name.startsWith("org.efferent."))) {
      try (Jar built = new Jar(file)) {
        Parameters own = exports(built);
        own.keySet().retainAll(packages);
        exported.putAll(own);
        for (String name : own.keySet()) {
          for (var entry : built.getDirectory(name.replace('.', '/')).entrySet()) {
            byte[] code = entry.getValue().openInputStream().readAllBytes();
            all.putResource(entry.getKey(), new EmbeddedResource(code, 0));
          }
        }
      }
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Bundle-SymbolicName", "built");
    manifest.getMainAttributes().putValue("Bundle-Version", "0.1.0");
    manifest.getMainAttributes().putValue("Export-Package", exported.toString());
    all.setManifest(manifest);
    return all;
  }

  private static Parameters exports(Jar jar) throws Exception {
    return new Parameters(jar.getManifest().getMainAttributes().getValue("Export-Package"));
  }

  @Test
  void aRemovedMethodIsFound() throws Exception {
    try (Jar newer = new Jar(API.toFile());
        Jar older = new Jar(API.toFile())) {
      String path = "org/efferent/api/Words.class";
      byte[] code = newer.getResource(path).openInputStream().readAllBytes();
      String renamed = new String(code, ISO_8859_1).replace("quote", "cited");
      newer.putResource(path, new EmbeddedResource(renamed.getBytes(ISO_8859_1), 0));
      assertThat(faults(newer, older)).singleElement().asString().contains("Words", "quote");
    }
  }

  @Test
  void anAdditionUnderTheSameVersionIsFound() throws Exception {
    try (Jar newer = new Jar(API.toFile());
        Jar older = new Jar(API.toFile())) {
      older.remove("org/efferent/api/Words.class");
      assertThat(faults(newer, older)).singleElement().asString().contains("raise its @Version");
    }
  }

  @Test
  void aPackageThatIsNoLongerExportedIsFound() throws Exception {
    try (Jar newer = new Jar(API.toFile());
        Jar older = new Jar(API.toFile())) {
      newer.getManifest().getMainAttributes().putValue("Export-Package", "org.efferent.api");
      assertThat(faults(newer, older)).anyMatch(fault -> fault.contains("api.device was released"));
    }
  }

  private static List<String> faults(Jar newer, Jar older) throws Exception {
    List<String> faults = new ArrayList<>();
    try (Processor reporter = new Processor()) {
      Baseline baseline = new Baseline(reporter, new DiffPluginImpl());
      for (Baseline.Info info : baseline.baseline(newer, older, null)) {
        List<String> breaks = breaks(info.packageDiff, "").toList();
        if (!breaks.isEmpty()) {
          faults.add(info.packageName + " was released, so undo this: " + breaks);
        } else if (info.mismatch) {
          faults.add(
              info.packageName + " has grown; raise its @Version to " + info.suggestedVersion);
        }
      }
    }
    return faults;
  }

  /** The innermost changes that bnd holds to break a caller or an implementer. */
  private static Stream<String> breaks(Diff diff, String owner) {
    String name = diff.getType() == Type.PACKAGE ? "" : owner + " " + diff.getName();
    if (diff.getDelta() == Delta.REMOVED && diff.getType() != Type.VERSION) {
      return Stream.of("removed" + name);
    }
    if (diff.getDelta() != Delta.MAJOR) {
      return Stream.empty();
    }
    List<String> inner = diff.getChildren().stream().flatMap(part -> breaks(part, name)).toList();
    return inner.isEmpty()
        ? Stream.of(
            "changed"
                + name
                + " "
                + diff.getChildren().stream()
                    .filter(part -> part.getDelta() == Delta.ADDED)
                    .map(Diff::getName)
                    .toList())
        : inner.stream();
  }
}

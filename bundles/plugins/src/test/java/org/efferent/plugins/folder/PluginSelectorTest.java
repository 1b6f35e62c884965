package org.efferent.plugins.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.felix.framework.FrameworkFactory;
import org.efferent.api.RefusedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** A folder of jars over a real Felix. */
class PluginSelectorTest {
  @TempDir Path jars;
  @TempDir Path copies;
  @TempDir Path cache;
  private Framework felix;
  private BundleContext context;
  private PluginSelector folder;
  private boolean refusesHandOver;
  private long seconds;

  @BeforeEach
  void startFelix() throws BundleException {
    felix = new FrameworkFactory().newFramework(Map.of("org.osgi.framework.storage", "" + cache));
    felix.start();
    context = felix.getBundleContext();
    folder =
        new PluginSelector(
            new BundleInstaller(context),
            copies,
            (old, successor) -> {
              assertThat(List.of(old, successor)).allMatch(b -> b.getState() == Bundle.ACTIVE);
              if (refusesHandOver) {
                throw new RefusedException("mine: it throws");
              }
            });
  }

  @AfterEach
  void stopFelix() throws BundleException, InterruptedException {
    assertThat(felix.adapt(FrameworkWiring.class).getRemovalPendingBundles()).isEmpty();
    assertThat(copies).isEmptyDirectory();
    felix.stop();
    felix.waitForStop(0);
  }

  @Test
  void aJarIsInstalledUpdatedAndRemoved() throws IOException {
    assertThat(drop("a.jar", bundle("a;singleton:=true", 1))).isEmpty();
    for (int rebuild = 0; rebuild < 3; rebuild++) {
      Bundle old = context.getBundles()[1];
      assertThat(drop("a.jar", bundle("a;singleton:=true", 1))).isEmpty();
      assertThat(old.getState()).isEqualTo(Bundle.UNINSTALLED);
      assertThat(active()).containsExactly("a 1");
    }
    assertThat(delete("a.jar")).isEmpty();
    assertThat(active()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "half, half copied",
    "empty, half copied",
    "flipped, wrong checksum",
    "plain, not an OSGi bundle",
    "own, may not replace",
    "Fragment-Host: b, a fragment",
    "Import-Package: x.y;version=2, needs the package x.y 2.0.0",
    "Import-Package: org.efferent.later, this Efferent's API",
    "Import-Package: ;;=, cannot be installed",
    "Require-Capability: osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\", needs Java 99",
    "Bundle-Activator: x.Missing, fails as it starts"
  })
  void aBadJarLeavesTheOldVersionRunning(String fault, String words) throws IOException {
    drop("a.jar", bundle("a", 1));
    Bundle old = context.getBundles()[1];
    byte[] good = bundle("a", 2);
    byte[] bad =
        switch (fault) {
          case "half" -> Arrays.copyOf(good, good.length / 2);
          case "empty" -> new byte[0];
          case "flipped" -> new String(good, ISO_8859_1).replace(": a", ": b").getBytes(ISO_8859_1);
          case "plain" -> jar("");
          case "own" -> bundle(felix.getSymbolicName(), 99);
          default -> bundle("a", 2, fault);
        };
    assertThat(drop("a.jar", bad)).singleElement().asString().contains("a.jar: ", words);
    assertThat(context.getBundles()).containsExactly(felix, old);
    assertThat(active()).containsExactly("a 1");
    assertThat(drop("a.jar", good)).isEmpty();
    assertThat(active()).containsExactly("a 2");
  }

  @Test
  void aVersionThatThePipelineRefusesIsTakenBack() throws IOException {
    drop("a.jar", bundle("a", 1));
    refusesHandOver = true;
    assertThat(drop("a.jar", bundle("a", 2)).get(0)).endsWith("it throws (a 1.0.0 runs on)");
    assertThat(active()).containsExactly("a 1");
  }

  @Test
  void ofTwoJarsOfOneBundleTheLaterRuns() throws IOException {
    drop("new.jar", bundle("a", 2));
    assertThat(drop("old.jar", bundle("a", 1))).singleElement().asString().contains("old.jar: ");
    assertThat(drop("new.jar", new byte[1])).hasSize(2);
    assertThat(active()).containsExactly("a 2");
    assertThat(delete("new.jar")).isEmpty();
    assertThat(active()).containsExactly("a 1");
  }

  @Test
  void aPluginFollowsTheLibraryThatItNeeds() throws IOException {
    assertThat(drop("a.jar", bundle("a", 1, "Import-Package: x"))).hasSize(1);
    assertThat(drop("z.jar", bundle("z", 1, "Export-Package: x"))).isEmpty();
    assertThat(drop("z.jar", bundle("z", 2, "Export-Package: x"))).isEmpty();
    assertThat(active()).containsExactlyInAnyOrder("a 1", "z 2");
    assertThat(delete("z.jar")).singleElement().asString().contains("a.jar: it needs");
    assertThat(active()).isEmpty();
  }

  @Test
  void theInstallationNeverImportsFromAPlugin() throws IOException, BundleException {
    drop("z.jar", bundle("z", 1, "Export-Package: x"));
    Path jar =
        Files.write(
            cache.resolve("own.jar"), bundle("own", 1, "Import-Package: x;resolution:=optional"));
    Bundle own = context.installBundle(jar.toUri().toString());
    own.start();
    assertThat(own.adapt(BundleWiring.class).getRequiredWires(null)).isEmpty();
  }

  @Test
  void hiddenFilesAndOthersAreLeftAlone() throws IOException {
    drop(".a.jar", new byte[1]);
    assertThat(drop("a.jar.part", new byte[1])).isEmpty();
    assertThat(FileStamp.list(jars.resolve("missing"))).isEmpty();
  }

  private List<String> drop(String name, byte[] bytes) throws IOException {
    Path file = Files.write(jars.resolve(name), bytes);
    Files.setLastModifiedTime(file, FileTime.fromMillis(1000 * ++seconds));
    return folder.follow(FileStamp.list(jars), change -> {});
  }

  private List<String> delete(String name) throws IOException {
    Files.delete(jars.resolve(name));
    return folder.follow(FileStamp.list(jars), change -> {});
  }

  private List<String> active() {
    return Arrays.stream(context.getBundles())
        .filter(bundle -> bundle.getBundleId() > 0 && bundle.getState() == Bundle.ACTIVE)
        .map(bundle -> bundle.getSymbolicName() + " " + bundle.getVersion().getMajor())
        .toList();
  }

  private static byte[] bundle(String name, int version, String... headers) throws IOException {
    return jar(
        "Bundle-ManifestVersion: 2\nBundle-SymbolicName: %s\nBundle-Version: %d\n%s\n"
            .formatted(name, version, String.join("\n", headers)));
  }

  private static byte[] jar(String headers) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      zip.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
      zip.write(("Manifest-Version: 1.0\n" + headers).getBytes(ISO_8859_1));
    }
    return bytes.toByteArray();
  }
}

package org.efferent.packager.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import aQute.bnd.osgi.resource.ResourceBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleResolverTest {
  @TempDir Path root;
  private final List<BundleFile> offered = new ArrayList<>();

  @Test
  void importsAndServicesAreFollowedButNotOptionalOnes() throws IOException {
    offer("plugin", "Import-Package", "maths,extra;resolution:=optional");
    offer("library", "Export-Package", "maths");
    offer("heavy", "Export-Package", "extra");
    offer(
        "user",
        "Require-Capability",
        "osgi.service;filter:=\"(objectClass=a.B)\";effective:=active");
    offer("server", "Provide-Capability", "osgi.service;objectClass:List<String>=\"a.B\"");
    assertThat(resolve("plugin", "user")).containsExactly("library", "plugin", "server", "user");
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    offer("plugin", "Import-Package", "maths");
    assertThatThrownBy(() -> resolve("plugin")).hasMessageContainingAll("missing", "maths");
  }

  private List<String> resolve(String... wanted) throws IOException {
    return BundleResolver.of(List.of(wanted), offered, new ResourceBuilder().build()).stream()
        .map(BundleFile::name)
        .toList();
  }

  private void offer(String name, String header, String value) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Bundle-ManifestVersion", "2");
    manifest.getMainAttributes().putValue("Bundle-SymbolicName", name);
    manifest.getMainAttributes().putValue(header, value);
    Path file = root.resolve(name + ".jar");
    new JarOutputStream(Files.newOutputStream(file), manifest).close();
    offered.add(new BundleFile(name, "0.0.0", file));
  }
}

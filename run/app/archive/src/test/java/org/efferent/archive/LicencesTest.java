package org.efferent.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LicencesTest {
  private @TempDir Path root;

  @Test
  void listsAnEmbeddedLibraryUnderItsParentsLicence() throws IOException {
    jar("app/bundle.jar", "org/efferent/Own.class", "fft/Fft.class");
    Path used =
        jar("m2/org/x/fft/2/fft-2.jar", "fft/Fft.class", "fft/More.class", "META-INF/NOTICE");
    Path unused = jar("m2/org/x/idle/1/idle-1.jar", "idle/Idle.class");
    Files.writeString(
        used.resolveSibling("fft-2.pom"),
        "<project><parent><groupId>org.x</groupId><artifactId>idle</artifactId><version>1</version></parent></project>");
    Files.writeString(
        unused.resolveSibling("idle-1.pom"),
        "<project><licenses><license><name>MIT</name></license></licenses></project>");

    gather(List.of(used, unused));

    assertThat(root.resolve("out/README.md"))
        .content()
        .contains("| org.x:fft | 2 | MIT |")
        .doesNotContain("idle", "${");
    assertThat(root.resolve("out/fft-2/NOTICE")).hasContent("META-INF/NOTICE");
  }

  @Test
  void failsOnCodeOfNoKnownLibrary() throws IOException {
    jar("app/bundle.jar", "fft/Fft.class");
    assertThatThrownBy(() -> gather(List.of())).hasMessageContaining("bundle.jar!fft/Fft.class");
  }

  private void gather(List<Path> candidates) throws IOException {
    Licences.gather(root.resolve("app"), root.resolve("m2"), candidates, root.resolve("out"));
  }

  private Path jar(String name, String... entries) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String entry : entries) {
        zip.putNextEntry(new ZipEntry(entry));
        zip.write(entry.getBytes(UTF_8));
      }
    }
    return file;
  }
}

package org.efferent.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageChecksumsTest {
  /** Of "abc", from FIPS 180-2. */
  private static final String SHA =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path folder;

  @Test
  void eachKindOfDamageIsNamed() throws IOException {
    Path jar = Files.createDirectory(folder.resolve("bundles")).resolve("a.jar");
    assertThat(damage()).contains("manifest.txt is missing");
    Path manifest = Files.writeString(folder.resolve("manifest.txt"), "# efferent-package 2\n");
    assertThat(damage()).contains("later version");
    Files.writeString(manifest, "# efferent-package 1\n" + SHA + "  bundles/a.jar\n");
    assertThat(damage()).contains("a.jar is missing");
    Files.writeString(jar, "abd");
    assertThat(damage()).contains("a.jar is damaged");
    Files.writeString(jar, "abc");
    Files.writeString(jar.resolveSibling("._a.jar"), "a Mac's attributes");
    assertThat(damage()).isEmpty();
    Files.writeString(jar.resolveSibling("b.jar"), "");
    assertThat(damage()).contains("b.jar is not in the manifest");
  }

  private String damage() throws IOException {
    return PackageChecksums.damageIn(folder).orElse("");
  }
}

package org.efferent.wrap.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.ndarray.NDManager;
import ai.djl.util.Utils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.efferent.api.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DjlNativesFolderTest {
  @TempDir Path folder;

  @Test
  void bothEnginesStartOffline() {
    assumeTrue(Djl.isSupported());
    assertThat(Djl.onnxRuntime().getEngineName()).isEqualTo("OnnxRuntime");
    try (NDManager arrays = Djl.pytorch().newBaseManager()) {
      assertThat(arrays.create(new float[] {3, 4}).norm().getFloat()).isEqualTo(5);
    }
    assertThat(Utils.isOfflineMode()).isTrue();
  }

  @Test
  void unpacksOnceAndRefusesAnotherPlatform() throws IOException {
    Path jar = Files.createDirectory(folder.resolve("pytorch")).resolve("torch-here.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("pytorch/cpu/here/libtorch.so"));
      zip.putNextEntry(new ZipEntry("jnilib/elsewhere/cpu/libdjl.so"));
    }
    Files.writeString(jar.resolveSibling("._torch-here.jar"), "a Mac's attributes");
    Path cache = folder.resolve("cache");
    Path libraries = new DjlNativesFolder(folder, "here").pytorch(cache);
    assertThat(libraries.toFile().list()).containsExactly("libtorch.so");

    Files.writeString(jar, "not read again");
    assertThat(new DjlNativesFolder(folder, "here").pytorch(cache)).isEqualTo(libraries);
    assertThatThrownBy(() -> new DjlNativesFolder(folder, "elsewhere").pytorch(cache))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("no PyTorch for elsewhere");
  }
}

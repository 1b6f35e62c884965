package org.efferent.lsl;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiblslLoaderTest {
  @Test
  void aMissingOrDamagedLibraryGetsOneLineOnHowToGetIt(@TempDir Path folder) throws IOException {
    for (Path file :
        List.of(
            folder.resolve("absent.so"), Files.write(folder.resolve("zeros.so"), new byte[4096]))) {
      assertThatThrownBy(() -> LiblslLoader.load(Map.of("EFFERENT_LIBLSL", file.toString())))
          .isInstanceOf(RefusedException.class)
          .message()
          .hasLineCount(1)
          .contains("conda install -c conda-forge liblsl");
    }
  }
}

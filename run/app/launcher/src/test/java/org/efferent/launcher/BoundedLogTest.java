package org.efferent.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoundedLogTest {
  @Test
  void appearsWithItsFirstByteAndKeepsOneOlderFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("home/framework.log");
    try (BoundedLog log = new BoundedLog(file)) {
      assertThat(folder).isEmptyDirectory();
      for (int i = 0; i < 3; i++) {
        log.write(new byte[BoundedLog.MAX_BYTES]);
      }
      log.write('x');
    }
    assertThat(file).hasContent("x");
    assertThat(folder.resolve("home/framework.log.old")).hasSize(BoundedLog.MAX_BYTES);
    assertThat(folder.resolve("home").toFile().list()).hasSize(2);
  }
}

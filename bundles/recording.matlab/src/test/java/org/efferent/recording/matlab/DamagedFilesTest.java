package org.efferent.recording.matlab;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.efferent.recording.matlab.MatTakeContents.takes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.DeflaterOutputStream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.testkit.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamagedFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "lab-v6, variable=run.signal label-column=run.cue",
    "lab-v7, variable=epochs label-column=grasps",
    "biopatrec, rate=10",
    "biopatrec-v73, rate=10"
  })
  void readsOrRefusesDamagedFiles(String file, String hints) {
    Damage.check(
        MatTakeContents.bytes(file),
        folder.resolve("a.mat"),
        path -> takes(path, hints).forEach(MatTakeContents::of));
  }

  @Test
  void noticesAWrongChecksum() throws IOException {
    byte[] bytes = MatTakeContents.bytes("trials");
    bytes[bytes.length - 1] ^= 1;
    Recording last = takes(Files.write(folder.resolve("a.mat"), bytes), "rate=1").get(5);
    assertThatThrownBy(() -> MatTakeContents.of(last))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void refusesAFileThatChangedSinceItWasOpened() throws IOException {
    Path file = Files.write(folder.resolve("a.mat"), MatTakeContents.bytes("ninapro"));
    Recording take = takes(file, "").get(0);
    Files.write(file, MatTakeContents.bytes("lab-v7"));
    assertThatThrownBy(() -> MatTakeContents.of(take))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("changed");
  }

  @Test
  void refusesABombFromItsFirstBytes() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(ByteBuffer.allocate(8).putInt(14).putInt(Integer.MAX_VALUE).array());
    }
    ByteBuffer bomb =
        ByteBuffer.allocate(136 + packed.size()).put(MatTakeContents.bytes("big-endian"), 0, 128);
    bomb.putInt(15).putInt(packed.size()).put(packed.toByteArray());
    Path file = Files.write(folder.resolve("a.mat"), bomb.array());
    assertThatThrownBy(() -> takes(file, ""))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("claims to unpack");
  }
}

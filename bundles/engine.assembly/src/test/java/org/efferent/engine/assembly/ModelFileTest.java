package org.efferent.engine.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private final Signal electrodes =
      Signal.samples(250.5, List.of(new Channel("é \"1\"", "uV", -5, 5), new Channel("b")));
  private final Entry window = new Entry("a.window", "window", Map.of("length.ms", 200.5));
  private final Model model =
      new Model(
          List.of(
              new Fitted(
                  new Entry("a.lda", "lda", Map.of("names", List.of("x"))),
                  electrodes,
                  250.5,
                  List.of(window),
                  electrodes.windows(50, 12),
                  new Parameters(
                      Signal.named(Kind.CLASSES, 250.5, List.of("rest", "=fist")),
                      Map.of("../w", Tensor.of(new float[][] {{1, 2, 3}, {-4, 5e-30f, 6}})),
                      Map.of("mode", "raw")))),
          new Profile(List.of(window)),
          List.of("one.csv"),
          "2026-01-01T00:00:00Z");

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void write() {
    file = folder.resolve("m");
    ModelFile.write(model, file);
  }

  @Test
  void aModelComesBackWhole() {
    assertThat(ModelFile.read(file)).usingRecursiveComparison().isEqualTo(model);
    assertThat(folder.toFile().list()).containsExactly("m");
  }

  @Test
  void aModelTooLargeForTheHeapIsRefusedWithNoTensorRead() throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      // These are not numbers, which reading them would find.
      byte[] tensor = new byte[8 << 20];
      Arrays.fill(tensor, (byte) -1);
      Files.write(zip.getPath("tensors/0.f32"), tensor);
    }

    assertThatThrownBy(
            () -> ModelFile.read(file, new HeapCheck(64 << 20, () -> 44 << 20, () -> {})))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("needs 24 MiB of memory, and 20 of this process's 64 MiB are free")
        .hasMessageEndingWith("EFFERENT_JAVA_OPTS=-Xmx89m");
  }

  @Test
  void garbageIsCollectedOnlyIfThatCanMakeRoom() {
    long[] used = {900};
    HeapCheck heap = new HeapCheck(1000, () -> used[0], () -> used[0] = 100);

    heap.requireRoomFor(10);
    assertThatThrownBy(() -> heap.requireRoomFor(500)).isInstanceOf(RefusedException.class);
    assertThat(used).containsExactly(900);
    heap.requireRoomFor(100);
    assertThat(used).containsExactly(100);
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length += 7) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> ModelFile.read(file))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void damageIsRefusedOrHarmless() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(5);
    int refusals = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, damaged);
      try {
        assertThat(ModelFile.read(file)).usingRecursiveComparison().isEqualTo(model);
      } catch (RefusedException refused) {
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(250);
  }

  @Test
  void aLaterFormatAsksForAnUpdate() throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Path manifest = zip.getPath("manifest.json");
      String text = Files.readString(manifest, UTF_8);
      Files.writeString(manifest, text.replace("\"version\":1", "\"version\":99"));
    }
    assertThatThrownBy(() -> ModelFile.read(file)).hasMessageContaining("version 99");
  }
}

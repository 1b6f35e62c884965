package org.efferent.recording.matlab;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.recording.Recording;
import org.efferent.testkit.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabChartTest {
  @TempDir Path folder;
  private final ByteBuffer out = ByteBuffer.allocate(4096);

  @Test
  void cutsDataIntoChannelsAndBlocks() throws IOException {
    List<Recording> takes =
        MatTakeContents.takes(Files.write(folder.resolve("a.mat"), export()), "");
    assertThat(takes).hasSize(2);
    assertThat(takes.get(0).signal().rateHz()).isEqualTo(2000);
    assertThat(takes.get(0).signal().channels())
        .containsExactly(new Channel("a", "V"), new Channel("b", "V"));
    assertThat(takes.get(0).notices()).singleElement().asString().startsWith("c is slower");
    MatTakeContents first = MatTakeContents.of(takes.get(0));
    assertThat(first.samples())
        .map(Arrays::toString)
        .containsExactly("[1.0, 4.0]", "[2.0, 5.0]", "[3.0, 6.0]");
    assertThat(first.labels()).containsExactly("", "fist", "fist");
    assertThat(MatTakeContents.of(takes.get(1)).samples())
        .map(Arrays::toString)
        .containsExactly("[8.0, 10.0]", "[9.0, 11.0]");
  }

  @Test
  void damageIsReadOrRefused() {
    Damage.check(
        export(),
        folder.resolve("d.mat"),
        file -> MatTakeContents.takes(file, "").forEach(MatTakeContents::of));
  }

  private byte[] export() {
    out.put("MATLAB 5.0 MAT-file".getBytes(US_ASCII))
        .position(124)
        .put("\1\0MI".getBytes(US_ASCII));
    numbers("data", 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    numbers("datastart", 3, 1, 4, 7, 8, 10, -1);
    numbers("dataend", 3, 3, 6, 7, 9, 11, -1);
    numbers("samplerate", 3, 2000, 2000, 500, 2000, 2000, 0);
    numbers("tickrate", 2, 2000, 2000);
    numbers("unittextmap", 3, 1, 1, 1, 1, 1, -1);
    numbers("com", 1, -1, 1, 1, 1, 1);
    array("titles", 4, 3, "abc".chars().toArray());
    array("unittext", 4, 1, 'V');
    array("comtext", 4, 1, "fist".chars().toArray());
    return Arrays.copyOf(out.array(), out.position());
  }

  private void numbers(String name, int rows, int... values) {
    array(name, 6, rows, values);
  }

  /** A version 5 array of doubles (class 6) or characters (class 4), stored in 16 bits. */
  private void array(String name, int type, int rows, int... values) {
    int start = out.putInt(14).putInt(0).position();
    out.putInt(6).putInt(8).putInt(type).putInt(0);
    out.putInt(5).putInt(8).putInt(rows).putInt(values.length / rows);
    out.putInt(1).putInt(name.length()).put(name.getBytes(US_ASCII));
    out.position((out.position() + 7) & -8).putInt(type == 4 ? 4 : 3).putInt(2 * values.length);
    Arrays.stream(values).forEach(value -> out.putShort((short) value));
    out.position((out.position() + 7) & -8).putInt(start - 4, out.position() - start);
  }
}

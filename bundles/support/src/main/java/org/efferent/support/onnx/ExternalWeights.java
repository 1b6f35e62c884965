package org.efferent.support.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Finds the files beside an ONNX model that hold its weights, such as {@code m.onnx.data}. */
public final class ExternalWeights {
  /** How a tensor's {@code external_data} entry begins, however deep in the graph it lies. */
  private static final ByteBuffer LOCATION = ByteBuffer.wrap("\n\blocation\22".getBytes(UTF_8));

  private ExternalWeights() {}

  /** Their names as the model spells them, or a refusal if one is missing or lies elsewhere. */
  public static List<String> of(Path model) throws IOException {
    Set<String> names = new TreeSet<>();
    try (FileChannel channel = FileChannel.open(model)) {
      int size = (int) Math.min(channel.size(), Integer.MAX_VALUE);
      ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, size);
      int key = LOCATION.capacity();
      for (int at = 0; at + key + 2 < size; at++) {
        if (bytes.get(at) == '\n' && bytes.slice(at, key).equals(LOCATION)) {
          names.add(text(bytes.slice(at + key, size - at - key)));
        }
      }
    }
    names.forEach(name -> requireBeside(model, name));
    return List.copyOf(names);
  }

  /** A text after its length, which for a file's name takes one or two bytes. */
  private static String text(ByteBuffer in) {
    int first = in.get();
    int length = first >= 0 ? first : (first & 0x7f) | (in.get() & 0x7f) << 7;
    return UTF_8.decode(in.slice(in.position(), Math.min(length, in.remaining()))).toString();
  }

  private static void requireBeside(Path model, String name) {
    if (!name.matches("[^\\p{Cc}/\\\\:*?\"<>|]+")) {
      throw new RefusedException(
          "its weights are in %s, which is no plain file name; export them beside the model",
          Messages.quote(name));
    }
    if (!Files.isRegularFile(model.resolveSibling(name))) {
      throw new RefusedException(
          "its weights are in %s, which is missing; copy that file beside the model",
          Messages.quote(name));
    }
  }
}

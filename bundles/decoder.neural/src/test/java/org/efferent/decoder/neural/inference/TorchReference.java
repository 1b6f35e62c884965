package org.efferent.decoder.neural.inference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/** Reads what PyTorch computed: a name and its values on each line. */
final class TorchReference {
  private TorchReference() {}

  static Map<String, float[]> read(String file) throws IOException {
    Map<String, float[]> named = new HashMap<>();
    try (InputStream in = TorchReference.class.getResourceAsStream("/inference/" + file)) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        String[] words = line.split(" ");
        float[] values = new float[words.length - 1];
        for (int i = 0; i < values.length; i++) {
          values[i] = Float.parseFloat(words[i + 1]);
        }
        named.put(words[0], values);
      }
    }
    return named;
  }
}

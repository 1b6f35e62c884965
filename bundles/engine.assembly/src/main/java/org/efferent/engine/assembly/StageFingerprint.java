package org.efferent.engine.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.engine.json.Json;
import org.jspecify.annotations.Nullable;

/** A digest of stages' types, settings and parameters that is the same in every run. */
final class StageFingerprint {
  private static final int BYTES = 16;

  private final MessageDigest digest;

  StageFingerprint(String source) {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
    add(source);
  }

  void add(Part part, @Nullable Parameters parameters) {
    part.withMembers()
        .forEach(one -> add(Json.write(List.of(one.type().name(), new TreeMap<>(one.settings())))));
    if (parameters != null) {
      add(Json.write(parameters.texts()));
      for (Tensor tensor : parameters.tensors().values()) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * tensor.values().length);
        bytes.asFloatBuffer().put(tensor.values());
        digest.update(bytes);
      }
    }
  }

  private void add(String text) {
    digest.update(text.getBytes(UTF_8));
  }

  /** Ends the digest. */
  String hex() {
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }
}

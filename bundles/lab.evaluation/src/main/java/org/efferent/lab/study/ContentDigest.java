package org.efferent.lab.study;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Study;
import org.efferent.lab.evaluation.RecordingGroups;

/** SHA-256 over a sequence of values, none of which can run into the next. */
final class ContentDigest {
  private static final int BUFFER_BYTES = 1 << 16;

  private final MessageDigest sha;
  private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);

  ContentDigest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** What an evaluation can see of some recordings and how it divides them, read as a stream. */
  static String ofData(Study study) {
    RecordingGroups groups = new RecordingGroups(study);
    ContentDigest digest =
        new ContentDigest()
            .json(List.of(study.split(), study.folds().orElse(0), study.seed(), study.whole()));
    study
        .recordings()
        .forEach(
            (path, take) ->
                digest
                    .text(groups.name(path))
                    .text(study.split().followsPaths() ? groups.of(path) : "")
                    .recording(take));
    return digest.hex();
  }

  /** A variant, with the content of any file that a stage names, such as a network. */
  static String ofVariant(Variant variant) throws IOException {
    ContentDigest digest = new ContentDigest().text(variant.name()).text(variant.text());
    for (Entry entry : variant.parsed().entries()) {
      // The pipeline's model takes no part in an evaluation.
      if (!entry.type().equals(Profile.PIPELINE)) {
        for (Object value : entry.settings().values()) {
          if (value instanceof String name && new File(name).isFile()) {
            digest.file(Path.of(name));
          }
        }
      }
    }
    return digest.hex();
  }

  private void recording(Recording take) {
    json(
        List.of(
            take.signal(),
            take.startSeconds(),
            take.targets(),
            take.auxiliaries(),
            take.markers()));
    json(new TreeMap<>(take.tags()));
    try (Cursor cursor = take.read()) {
      while (cursor.next()) {
        number(cursor.index()).text(cursor.label());
        floats(cursor.sample());
        floats(cursor.targets());
        floats(cursor.auxiliaries());
      }
    }
    number(-1);
  }

  private void floats(float[] values) {
    for (float value : values) {
      room(Float.BYTES).putInt(Float.floatToIntBits(value));
    }
  }

  ContentDigest number(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  ContentDigest text(String text) {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      room(Character.BYTES).putChar(text.charAt(i));
    }
    return this;
  }

  ContentDigest json(Object value) {
    return text(Json.write(value));
  }

  void file(Path file) throws IOException {
    number(Files.size(file));
    room(BUFFER_BYTES);
    try (OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), sha)) {
      Files.copy(file, out);
    }
  }

  String hex() {
    room(BUFFER_BYTES);
    return HexFormat.of().formatHex(sha.digest());
  }

  private ByteBuffer room(int bytes) {
    if (pending.remaining() < bytes) {
      sha.update(pending.flip());
      pending.clear();
    }
    return pending;
  }
}

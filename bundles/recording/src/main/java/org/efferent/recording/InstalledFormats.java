package org.efferent.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.Words;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.api.recording.Recordings;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Hands a file to the highest-ranking format that recognises it. */
@Component
public final class InstalledFormats implements Recordings {
  private static final int HEAD_BYTES = 4096;

  /** Lowest ranking first, as Declarative Services orders them. */
  @Reference(cardinality = ReferenceCardinality.AT_LEAST_ONE)
  volatile List<RecordingFormat> formats = List.of();

  @Override
  public Recording open(Path file) {
    byte[] head = head(file);
    if (head.length == 0) {
      throw new RefusedException("%s is empty; give a file that holds a recording", file);
    }
    List<RecordingFormat> ranked = formats;
    for (int i = ranked.size() - 1; i >= 0; i--) {
      if (ranked.get(i).recognises(head)) {
        return ranked.get(i).open(file);
      }
    }
    throw new RefusedException(
        "%s is in no format that Efferent reads; export it as CSV with a time column", file);
  }

  private static byte[] head(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new RefusedException("%s is a folder; name the recordings inside it", file);
      }
      if (!attributes.isRegularFile()) {
        throw new RefusedException(
            "%s is a pipe or a device, which cannot be read twice; save it to a file first", file);
      }
      try (InputStream in = Files.newInputStream(file)) {
        return in.readNBytes(HEAD_BYTES);
      }
    } catch (IOException e) {
      throw new RefusedException("cannot read %s: %s; check the path", file, Words.cause(e));
    }
  }
}

package org.efferent.recording.walk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.efferent.api.RefusedException;

/** How much more a zip, with those inside it, may unpack to. */
public final class UnpackLimit {
  private static final long FREE_BYTES = 64L << 20;
  private static final long RATIO = 200;

  private final byte[] buffer = new byte[1 << 16];
  private long leftBytes;

  /** The limit for a zip of a size. */
  public UnpackLimit(long packedBytes) {
    leftBytes = FREE_BYTES + RATIO * packedBytes;
  }

  /** Counts a member, and refuses it unless it unpacks to the size and checksum that it claims. */
  public void admit(Path member) throws IOException {
    long claimed = Files.size(member);
    if (claimed < 0 || claimed > leftBytes) {
      throw new RefusedException(
          "it unpacks to over %d times its size; if you trust it, unpack it and name the folder",
          RATIO);
    }
    leftBytes -= claimed;
    CRC32 checksum = new CRC32();
    long size = 0;
    try (InputStream in = Files.newInputStream(member)) {
      for (int count = in.read(buffer); count >= 0 && size <= claimed; count = in.read(buffer)) {
        checksum.update(buffer, 0, count);
        size += count;
      }
    }
    if (size != claimed || checksum.getValue() != (Long) Files.getAttribute(member, "zip:crc")) {
      throw new RefusedException("%s fails its checksum; copy or pack the zip again", member);
    }
  }
}

package org.efferent.acquisition.scorpius;

import java.io.IOException;
import org.efferent.serial.Link;

/** Finds frames in a port's bytes, however those are cut or damaged. */
final class FrameParser {

  /** Takes the frames found. */
  @FunctionalInterface
  interface Frames {

    /**
     * Reads the frame at an offset.
     *
     * @param skipped the bytes passed over since the frame before
     * @param following how many more frames' worth of bytes have arrived
     */
    void accept(byte[] bytes, int at, long skipped, int following);
  }

  private final FrameLayout framing;
  private final byte[] bytes;
  private int size;
  private long skipped;
  private boolean locked;
  private boolean behind;

  FrameParser(FrameLayout framing, int mostFrames) {
    this.framing = framing;
    bytes = new byte[framing.length * mostFrames];
  }

  /** Reads all that the port has, or all that fits, and says whether there was anything. */
  boolean fill(Link link, int timeoutMs) throws IOException {
    int before = size;
    int count = link.read(bytes, size, bytes.length - size, timeoutMs);
    while (count > 0) {
      size += count;
      count = size < bytes.length ? link.read(bytes, size, bytes.length - size, 0) : 0;
    }
    behind = size == bytes.length;
    return size > before;
  }

  /** Whether the port may have had more than fitted. */
  boolean isBehind() {
    return behind;
  }

  /** Hands over every whole frame, and keeps the rest for later. */
  void parse(Frames frames) {
    int at = 0;
    while (true) {
      // With no checksum, samples can pass for sync bytes; the next frame's must confirm them.
      boolean doubtful = !locked && !framing.isChecked();
      if (at + framing.length + (doubtful ? framing.syncLength() : 0) > size) {
        break;
      }
      locked =
          framing.isFrame(bytes, at) && (!doubtful || framing.hasSync(bytes, at + framing.length));
      if (locked) {
        frames.accept(bytes, at, skipped, (size - at) / framing.length - 1);
        skipped = 0;
        at += framing.length;
      } else {
        skipped++;
        at++;
      }
    }
    size -= at;
    System.arraycopy(bytes, at, bytes, 0, size);
  }
}

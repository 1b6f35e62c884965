package org.efferent.serial.tcp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.efferent.api.Clock;
import org.efferent.serial.Link;

/** Cuts a stream that has no sync word into rows of one length, and notices when it stops. */
public final class RowStream {
  private static final int ROWS = 64;
  private static final int WAIT_MS = 20;
  private static final long FIRST_ROW_NANOS = 5_000_000_000L;
  private static final long STALL_NANOS = 2_000_000_000L;

  private final Link link;
  private final Clock clock;
  private final int rowBytes;
  private final String stalled;
  private final byte[] bytes;
  private final ByteBuffer view;
  private int start;
  private int end;
  private long deadlineNanos;

  /**
   * Starts waiting for the first row.
   *
   * @param stalled the message for when rows stop coming
   */
  public RowStream(Link link, Clock clock, int rowBytes, ByteOrder order, String stalled) {
    this.link = link;
    this.clock = clock;
    this.rowBytes = rowBytes;
    this.stalled = stalled;
    bytes = new byte[ROWS * rowBytes];
    view = ByteBuffer.wrap(bytes).order(order);
    deadlineNanos = clock.nanos() + FIRST_ROW_NANOS;
  }

  /** Whether so many whole rows have come. It reads if they have not, and may wait briefly. */
  public boolean has(int rows, boolean wait) throws IOException {
    if (end - start < rows * rowBytes) {
      System.arraycopy(bytes, start, bytes, 0, end - start);
      end -= start;
      start = 0;
      end += link.read(bytes, end, bytes.length - end, wait ? WAIT_MS : 0);
      if (end >= rows * rowBytes) {
        deadlineNanos = clock.nanos() + STALL_NANOS;
      } else if (clock.nanos() - deadlineNanos > 0) {
        throw new IOException(stalled);
      }
    }
    return end - start >= rows * rowBytes;
  }

  /** A 16-bit value of the first row, or beyond its end of the rows after it. */
  public short int16(int column) {
    return view.getShort(start + column * Short.BYTES);
  }

  /** A 32-bit value of the first row. */
  public float float32(int column) {
    return view.getFloat(start + column * Float.BYTES);
  }

  /** Moves on by one row. */
  public void next() {
    start += rowBytes;
  }
}

package org.efferent.serial.system;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.efferent.serial.Link;

/**
 * A port of the system. One thread reads it and another writes it, because the system's own
 * time-outs come in steps of 100 ms for reads, and not at all for writes.
 */
final class SystemLink implements Link {
  private static final long WRITE_MS = 500;
  private static final long CLOSE_MS = 1000;
  private static final long DRAIN_MS = 250;

  /** How long bytes can sit in a USB adapter, out of the system's sight. */
  private static final long ADAPTER_MS = 20;

  /** The system holds 4,096 bytes of a port before it stops taking them from the adapter. */
  private static final long GATHERED_BYTES = 3000;

  private static final long BITS_A_BYTE = 10;

  /** A pause ends so much sooner for the reading thread, so that the driver finds its bytes. */
  private static final long HEAD_START_NANOS = 300_000;

  private final String name;
  private final SerialPort port;
  private final String note;
  private final Runnable release;
  private final ReceiveBuffer receiveBuffer = new ReceiveBuffer();
  private final BackgroundWriter writer;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Thread reader;
  private final long longestPauseNanos;
  private volatile long resumeNanos = System.nanoTime();

  private SystemLink(String name, SerialPort port, int baud, String note, Runnable release) {
    this.name = name;
    this.port = port;
    this.note = note;
    this.release = release;
    longestPauseNanos = GATHERED_BYTES * BITS_A_BYTE * 1_000_000_000 / Math.max(1, baud);
    writer = new BackgroundWriter(name, WRITE_MS);
    reader = new Thread(this::receive, "efferent reading " + name);
  }

  static Link start(String name, SerialPort port, int baud, String note, Runnable release) {
    SystemLink link = new SystemLink(name, port, baud, note, release);
    link.reader.setDaemon(true);
    link.reader.start();
    SystemCallDeadline.start("writing " + name, () -> link.writer.serve(port::writeBytes));
    LockSupport.parkNanos(ADAPTER_MS * 1_000_000);
    link.receiveBuffer.clear();
    return link;
  }

  private void receive() {
    byte[] bytes = new byte[8192];
    while (!closed.get()) {
      int count = port.readBytes(bytes, bytes.length);
      if (count < 0) {
        receiveBuffer.end(() -> PortErrors.gone(name));
        return;
      }
      if (count > 0) {
        receiveBuffer.add(bytes, 0, count);
      }
      LockSupport.parkNanos(resumeNanos - System.nanoTime());
    }
  }

  @Override
  public int read(byte[] into, int offset, int length, int timeoutMs) throws IOException {
    if (closed.get()) {
      throw PortErrors.closed(name);
    }
    return receiveBuffer.take(into, offset, length, timeoutMs);
  }

  @Override
  public long arrivalNanos() {
    return receiveBuffer.arrivalNanos();
  }

  @Override
  public long pause(long nanos) {
    long granted = Math.min(nanos, longestPauseNanos);
    resumeNanos = System.nanoTime() + granted - HEAD_START_NANOS;
    return granted;
  }

  @Override
  public void write(byte[] from, int offset, int length) throws IOException {
    writer.write(from, offset, length);
  }

  @Override
  public String note() {
    return note;
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    writer.close();
    LockSupport.unpark(reader);
    receiveBuffer.end(() -> PortErrors.closed(name));
    try {
      SystemCallDeadline.call("closing " + name, CLOSE_MS, this::drainAndClose, late -> {});
    } catch (IOException hung) {
      // Its thread goes on trying; until it succeeds, opening the port says what to do.
    } finally {
      release.run();
    }
  }

  /** Closing discards unsent bytes, and the last ones are often those that stop a motor. */
  private boolean drainAndClose() throws InterruptedException {
    for (int ms = 0; ms < DRAIN_MS && port.bytesAwaitingWrite() > 0; ms++) {
      Thread.sleep(1);
    }
    Thread.sleep(ADAPTER_MS);
    // A read still under way would take bytes from whoever opens the port next.
    reader.join(CLOSE_MS / 2);
    return port.closePort();
  }
}

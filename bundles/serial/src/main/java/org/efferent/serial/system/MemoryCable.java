package org.efferent.serial.system;

import java.io.IOException;
import org.efferent.serial.Link;
import org.jspecify.annotations.Nullable;

/** An emulated cable that needs nothing of the system. */
final class MemoryCable implements DeviceEnd {
  private static final long LONGEST_PAUSE_NANOS = 10_000_000;

  private final String port;
  private final Runnable forget;
  private final ReceiveBuffer toDevice = new ReceiveBuffer();
  private @Nullable ReceiveBuffer toDriver;
  private boolean pulled;

  MemoryCable(String port, Runnable forget) {
    this.port = port;
    this.forget = forget;
  }

  synchronized Link open(Runnable release) throws IOException {
    if (pulled) {
      throw PortErrors.gone(port);
    }
    ReceiveBuffer receiveBuffer = new ReceiveBuffer();
    toDriver = receiveBuffer;
    return new DriverEnd(receiveBuffer, release);
  }

  @Override
  public String port() {
    return port;
  }

  @Override
  public int read(byte[] into) throws IOException {
    return toDevice.take(into, 0, into.length, 0);
  }

  @Override
  public synchronized int write(byte[] bytes, int length) {
    if (toDriver != null) {
      toDriver.add(bytes, 0, length);
    }
    return length;
  }

  @Override
  public synchronized void close() {
    pulled = true;
    forget.run();
    if (toDriver != null) {
      toDriver.end(() -> PortErrors.gone(port));
    }
  }

  private final class DriverEnd implements Link {
    private final ReceiveBuffer receiveBuffer;
    private final Runnable release;
    private boolean closed;

    DriverEnd(ReceiveBuffer receiveBuffer, Runnable release) {
      this.receiveBuffer = receiveBuffer;
      this.release = release;
    }

    @Override
    public int read(byte[] into, int offset, int length, int timeoutMs) throws IOException {
      return receiveBuffer.take(into, offset, length, timeoutMs);
    }

    @Override
    public long arrivalNanos() {
      return receiveBuffer.arrivalNanos();
    }

    @Override
    public long pause(long nanos) {
      return Math.min(nanos, LONGEST_PAUSE_NANOS);
    }

    @Override
    public void write(byte[] from, int offset, int length) throws IOException {
      synchronized (MemoryCable.this) {
        if (closed || pulled) {
          throw closed ? PortErrors.closed(port) : PortErrors.gone(port);
        }
        toDevice.add(from, offset, length);
      }
    }

    @Override
    public void close() {
      synchronized (MemoryCable.this) {
        if (!closed) {
          closed = true;
          toDriver = null;
          receiveBuffer.clear();
          receiveBuffer.end(() -> PortErrors.closed(port));
          release.run();
        }
      }
    }
  }
}

package org.efferent.serial.system;

import java.io.IOException;
import java.util.function.ToIntBiFunction;

/** Hands each write to a thread that may hang in the system, so that the caller never does. */
final class BackgroundWriter {
  private final String name;
  private final long deadlineMs;
  private byte[] bytes = new byte[256];
  private int pending;
  private State state = State.OPEN;

  private enum State {
    OPEN,
    STUCK,
    GONE,
    CLOSED
  }

  BackgroundWriter(String name, long deadlineMs) {
    this.name = name;
    this.deadlineMs = deadlineMs;
  }

  /** Returns once the system has the bytes. An interrupted thread can still send a last stop. */
  synchronized void write(byte[] from, int offset, int length) throws IOException {
    if (state == State.OPEN) {
      if (bytes.length < length) {
        bytes = new byte[length];
      }
      System.arraycopy(from, offset, bytes, 0, length);
      pending = length;
      notifyAll();
      awaitWritten();
    }
    if (state != State.OPEN) {
      throw switch (state) {
        case STUCK -> PortErrors.stuck(name);
        case GONE -> PortErrors.gone(name);
        default -> PortErrors.closed(name);
      };
    }
  }

  private synchronized void awaitWritten() {
    long deadline = System.nanoTime() + deadlineMs * 1_000_000;
    boolean interrupted = false;
    while (pending > 0 && state == State.OPEN) {
      long ms = (deadline - System.nanoTime()) / 1_000_000;
      try {
        if (ms > 0) {
          wait(ms);
        } else {
          state = State.STUCK;
        }
      } catch (InterruptedException stopping) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Does the writing, on the calling thread, until the port fails or is closed. */
  void serve(ToIntBiFunction<byte[], Integer> port) {
    try {
      for (int length = next(); length > 0; length = next()) {
        // A write of less than all means that the device has gone.
        finish(port.applyAsInt(buffer(), length) == length);
      }
    } catch (InterruptedException stopping) {
      close();
    }
  }

  private synchronized int next() throws InterruptedException {
    while (pending == 0 && state == State.OPEN) {
      wait();
    }
    return state == State.OPEN ? pending : 0;
  }

  private synchronized byte[] buffer() {
    return bytes;
  }

  private synchronized void finish(boolean written) {
    pending = 0;
    if (!written && state == State.OPEN) {
      state = State.GONE;
    }
    notifyAll();
  }

  synchronized void close() {
    state = State.CLOSED;
    notifyAll();
  }
}

package org.efferent.serial.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts;

/** Runs an emulated device in real time, waking every millisecond as a USB host does. */
final class EmulatorThread implements EmulatedPorts.Plug {
  private static final long TICK_NANOS = 1_000_000;
  private static final long STOP_MS = 2000;

  /** How long bytes wait for a reader in another program. For ours, they wait while they fit. */
  private static final long PATIENCE_NANOS = 250_000_000;

  private final EmulatedDevice device;
  private final DeviceEnd end;
  private final Predicate<String> isOpenHere;
  private final Thread thread;
  private final ReceiveBuffer backlog = new ReceiveBuffer();
  private final byte[] incoming = new byte[1024];
  private final byte[] outgoing = new byte[4096];
  private int unsent;
  private long flowedNanos = System.nanoTime();
  private volatile boolean pulled;

  private EmulatorThread(EmulatedDevice device, DeviceEnd end, Predicate<String> isOpenHere) {
    this.device = device;
    this.end = end;
    this.isOpenHere = isOpenHere;
    thread = new Thread(this::run, "efferent emulating " + end.port());
  }

  static EmulatorThread start(EmulatedDevice device, DeviceEnd end, Predicate<String> isOpenHere) {
    EmulatorThread emulatorThread = new EmulatorThread(device, end, isOpenHere);
    emulatorThread.thread.setDaemon(true);
    emulatorThread.thread.start();
    return emulatorThread;
  }

  private void run() {
    EmulatedDevice.Wire wire = backlog::add;
    try {
      while (!pulled) {
        LockSupport.parkNanos(TICK_NANOS);
        long now = System.nanoTime();
        int count;
        do {
          count = end.read(incoming);
          if (count > 0) {
            device.receive(incoming, 0, count, now);
          }
        } while (count == incoming.length && !pulled);
        device.advance(now, wire);
        send(now);
      }
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    } finally {
      end.close();
    }
  }

  private void send(long now) throws IOException {
    while (true) {
      unsent += backlog.take(outgoing, unsent, outgoing.length - unsent, 0);
      if (unsent == 0) {
        return;
      }
      int sent = end.write(outgoing, unsent);
      if (sent == 0) {
        break;
      }
      unsent -= sent;
      System.arraycopy(outgoing, sent, outgoing, 0, unsent);
      flowedNanos = now;
    }
    if (now - flowedNanos > PATIENCE_NANOS && !isOpenHere.test(end.port())) {
      unsent = 0;
      backlog.clear();
    }
  }

  @Override
  public String port() {
    return end.port();
  }

  @Override
  public void close() {
    pulled = true;
    try {
      thread.join(STOP_MS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
  }
}

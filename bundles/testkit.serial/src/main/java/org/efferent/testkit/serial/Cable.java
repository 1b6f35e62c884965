package org.efferent.testkit.serial;

import java.io.IOException;
import java.util.SplittableRandom;
import org.efferent.api.Clock;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.Port;
import org.jspecify.annotations.Nullable;

/** The cable between a driver and a device on {@link FakePorts}, with a switch for each fault. */
public final class Cable implements EmulatedPorts.Plug {
  private static final long STEP_NANOS = 1_000_000;

  private final FakePorts ports;
  private final Clock clock;
  private final Port port;
  private final EmulatedDevice device;
  private final SplittableRandom random;
  private final CableDirection toDriver;
  private final CableDirection toDevice;
  private final EmulatedDevice.Wire wire = this::carry;
  private final byte[] chunk = new byte[256];
  private @Nullable End end;
  private @Nullable Line line;
  private boolean pluggedIn = true;
  private boolean muted;
  private boolean held;
  private int mostAtOnce = Integer.MAX_VALUE;
  private double clumpNanos;
  private double delayNanos;
  private long deviceNanos;
  private long cutNanos;
  private long dueNanos;
  private long arrivedNanos;

  Cable(FakePorts ports, Clock clock, Port port, EmulatedDevice device, SplittableRandom random) {
    this.ports = ports;
    this.clock = clock;
    this.port = port;
    this.device = device;
    this.random = random;
    toDriver = new CableDirection(random);
    toDevice = new CableDirection(random);
    deviceNanos = clock.nanos();
  }

  /** Pulls it out. The device keeps its power, and the open link fails for good. */
  public void unplug() {
    ports.advance();
    pluggedIn = false;
    end = null;
  }

  /** Puts it back, so that its port can be opened again. */
  public void replug() {
    pluggedIn = true;
  }

  /** Loses every byte, both ways, while the port stays open. */
  public void mute(boolean on) {
    ports.advance();
    muted = on;
  }

  /** Keeps the device's bytes back, to arrive together when it is switched off. */
  public void hold(boolean on) {
    ports.advance();
    held = on;
    arrivedNanos = clock.nanos();
  }

  /** Drops, changes or adds a byte after this share of the bytes, in each direction. */
  public void damage(double toDriverShare, double toDeviceShare) {
    ports.advance();
    toDriver.damage(toDriverShare);
    toDevice.damage(toDeviceShare);
  }

  /** How many bytes {@link #damage} has hit. */
  public long damagedBytes() {
    return toDriver.damaged() + toDevice.damaged();
  }

  /** Gives the driver bytes that the device never sent. */
  public void inject(byte[] bytes) {
    ports.advance();
    carry(bytes, 0, bytes.length);
    arrivedNanos = clock.nanos();
  }

  /** Hands bytes over in pieces of random size up to this, both ways. */
  public void chunk(int mostBytes) {
    mostAtOnce = mostBytes;
  }

  /**
   * Delivers the device's bytes as USB does: in clumps a period apart, give or take a tenth, each
   * late by an exponentially distributed delay.
   */
  public void clump(double periodMs, double meanDelayMs) {
    ports.advance();
    clumpNanos = periodMs * 1e6;
    delayNanos = meanDelayMs * 1e6;
    cutNanos = clock.nanos();
    dueNanos = cutNanos;
  }

  /** Whether a driver has its port open. */
  public boolean isOpen() {
    return end != null;
  }

  /** The line that its port was last opened with, if it ever was. */
  public @Nullable Line line() {
    return line;
  }

  @Override
  public String port() {
    return port.path();
  }

  @Override
  public void close() {
    unplug();
  }

  boolean isPluggedIn() {
    return pluggedIn;
  }

  Port description() {
    return port;
  }

  Link open(Line wanted) throws IOException {
    if (end != null) {
      throw new IOException(port() + " is busy; close the program that has it open");
    }
    line = wanted;
    toDriver.clear();
    end = new End();
    return end;
  }

  void advance(long now) {
    if (clumpNanos == 0) {
      run(now, now);
    }
    while (clumpNanos > 0 && dueNanos <= now) {
      run(cutNanos, dueNanos);
      cutNanos += (long) (clumpNanos * random.nextDouble(0.9, 1.1));
      dueNanos = Math.max(dueNanos, cutNanos + (long) (delayNanos * random.nextExponential()));
    }
  }

  private void run(long until, long arrival) {
    int before = toDriver.size();
    deviceNanos = Math.max(deviceNanos, until);
    device.advance(deviceNanos, wire);
    if (toDriver.size() > before) {
      arrivedNanos = Math.max(deviceNanos, arrival);
    }
  }

  private void carry(byte[] bytes, int offset, int length) {
    if (end != null && !muted) {
      toDriver.add(bytes, offset, length);
    }
  }

  private int piece(int length) {
    return mostAtOnce == Integer.MAX_VALUE
        ? length
        : Math.min(length, 1 + random.nextInt(mostAtOnce));
  }

  private final class End implements Link {
    private long readNanos;

    @Override
    public int read(byte[] into, int offset, int length, int timeoutMs) throws IOException {
      long deadline = clock.nanos() + timeoutMs * 1_000_000L;
      while (true) {
        check();
        if (!held && toDriver.size() > 0) {
          readNanos = arrivedNanos;
          return toDriver.take(into, offset, piece(length));
        }
        long now = clock.nanos();
        if (now >= deadline) {
          return 0;
        }
        clock.sleep(Math.min(deadline - now, clumpNanos > 0 ? dueNanos - now : STEP_NANOS));
      }
    }

    @Override
    public long arrivalNanos() {
      return readNanos;
    }

    @Override
    public void write(byte[] from, int offset, int length) throws IOException {
      check();
      if (!muted) {
        toDevice.add(from, offset, length);
      }
      while (toDevice.size() > 0) {
        deviceNanos = clock.nanos();
        device.receive(chunk, 0, toDevice.take(chunk, 0, piece(chunk.length)), deviceNanos);
      }
    }

    private void check() throws IOException {
      ports.advance();
      if (end != this) {
        throw new IOException(port() + " was unplugged; check its cable and power");
      }
    }

    @Override
    public void close() {
      if (end == this) {
        end = null;
      }
    }
  }
}

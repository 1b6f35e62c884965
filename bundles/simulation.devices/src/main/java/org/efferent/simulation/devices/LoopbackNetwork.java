package org.efferent.simulation.devices;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectableChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.tcp.EmulatedNetwork;
import org.efferent.serial.tcp.EmulatedTcpDevice;
import org.jspecify.annotations.Nullable;

/** Runs each emulated device in real time, on a thread and a loopback socket of its own. */
public final class LoopbackNetwork implements EmulatedNetwork {
  private static final long TICK_NANOS = 1_000_000;
  private static final long RETRY_NANOS = 20_000_000;
  private static final long STOP_MS = 2000;
  private static final int BACKLOG_BYTES = 1 << 21;

  @FunctionalInterface
  private interface Connector {
    @Nullable SocketChannel next() throws IOException;
  }

  @Override
  public Endpoint listen(EmulatedTcpDevice device) throws IOException {
    ServerSocketChannel server = ServerSocketChannel.open();
    server.bind(loopback(0)).configureBlocking(false);
    return start(device, server.socket().getLocalPort(), server::accept, server);
  }

  @Override
  public Endpoint dial(EmulatedTcpDevice device) throws IOException {
    SocketChannel holder = SocketChannel.open();
    holder.setOption(StandardSocketOptions.SO_REUSEADDR, true);
    holder.bind(loopback(0));
    InetSocketAddress driver = loopback(holder.socket().getLocalPort());
    // Only Linux lets the driver listen on a port that is held to keep it from other programs.
    if (!"Linux".equals(System.getProperty("os.name"))) {
      holder.close();
    }
    return start(device, driver.getPort(), () -> SocketChannel.open(driver), holder);
  }

  private static InetSocketAddress loopback(int port) throws IOException {
    return new InetSocketAddress(InetAddress.getAllByName(ADDRESS)[0], port);
  }

  private static Endpoint start(
      EmulatedTcpDevice device, int port, Connector connector, SelectableChannel owned) {
    Thread thread = new Thread(() -> run(device, connector, owned), "efferent emulating " + port);
    thread.setDaemon(true);
    thread.start();
    return new Endpoint(port, () -> stop(thread));
  }

  private static void stop(Thread thread) {
    thread.interrupt();
    try {
      thread.join(STOP_MS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
  }

  private static void run(EmulatedTcpDevice device, Connector connector, SelectableChannel owned) {
    try (owned) {
      while (!Thread.currentThread().isInterrupted()) {
        try (SocketChannel channel = connector.next()) {
          if (channel != null) {
            serve(device, channel);
          }
        } catch (IOException gone) {
          // The driver has left, or is not there yet.
        }
        LockSupport.parkNanos(RETRY_NANOS);
      }
    } catch (IOException unclosed) {
      throw new UncheckedIOException(unclosed);
    }
  }

  /** What does not fit in the backlog is lost whole, as when a device's own buffer is full. */
  private static void serve(EmulatedTcpDevice device, SocketChannel channel) throws IOException {
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    byte[] incoming = new byte[1024];
    ByteBuffer room = ByteBuffer.wrap(incoming);
    ByteBuffer backlog = ByteBuffer.allocate(BACKLOG_BYTES);
    EmulatedDevice.Wire wire =
        (bytes, offset, length) ->
            backlog.put(bytes, offset, length <= backlog.remaining() ? length : 0);
    device.connected();
    while (!Thread.currentThread().isInterrupted() && channel.read(room.clear()) >= 0) {
      long now = System.nanoTime();
      device.receive(incoming, 0, room.position(), now);
      device.advance(now, wire);
      if (backlog.position() > 0) {
        channel.write(backlog.flip());
        backlog.compact();
      }
      LockSupport.parkNanos(TICK_NANOS);
    }
  }
}

package org.efferent.serial.tcp;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.efferent.serial.Link;
import org.efferent.support.Messages;

/** An open TCP connection. It never blocks in the socket, so an interrupt leaves it usable. */
final class SocketLink implements Link {
  private final SocketChannel channel;
  private final Selector selector;
  private final String peer;
  private long arrivalNanos;

  /** Takes the channel over, and closes it if it cannot be used. */
  SocketLink(SocketChannel channel, String peer) throws IOException {
    this.channel = channel;
    this.peer = peer;
    try {
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
      selector = Selector.open();
      channel.register(selector, SelectionKey.OP_READ);
    } catch (IOException failed) {
      channel.close();
      throw failed;
    }
  }

  @Override
  public int read(byte[] into, int offset, int length, int timeoutMs) throws IOException {
    ByteBuffer room = ByteBuffer.wrap(into, offset, length);
    int count;
    try {
      count = channel.read(room);
      if (count == 0 && timeoutMs > 0) {
        selector.select(ready -> {}, timeoutMs);
        count = channel.read(room);
      }
    } catch (IOException failed) {
      throw lost(Messages.cause(failed));
    }
    if (count < 0) {
      throw lost("the other end closed it");
    }
    if (count > 0) {
      arrivalNanos = System.nanoTime();
    }
    return count;
  }

  @Override
  public long arrivalNanos() {
    return arrivalNanos;
  }

  /** Commands are short, so one that does not fit at once has found the connection dead. */
  @Override
  public void write(byte[] from, int offset, int length) throws IOException {
    int written;
    try {
      written = channel.write(ByteBuffer.wrap(from, offset, length));
    } catch (IOException failed) {
      throw lost(Messages.cause(failed));
    }
    if (written < length) {
      throw lost("it takes no more bytes");
    }
  }

  private IOException lost(String cause) {
    return new IOException(
        "the connection to %s was lost (%s); check the device's power and network"
            .formatted(peer, cause));
  }

  @Override
  public void close() {
    try (channel) {
      selector.close();
    } catch (IOException unclosed) {
      // Nothing more can be done with it.
    }
  }
}

package org.efferent.serial.tcp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.efferent.serial.Link;
import org.efferent.support.Messages;

/** Real sockets, with a deadline on connecting and on listening. */
final class SystemTcp implements TcpLinks {
  private static final int CONNECT_MS = 2000;
  private static final int LISTEN_MS = 5000;

  /** Half a second of the fastest amplifier, so that a pause here does not fill its own buffer. */
  private static final int RECEIVE_BYTES = 1 << 22;

  @Override
  public Link connect(InetSocketAddress device) throws IOException {
    SocketChannel channel = SocketChannel.open();
    try {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BYTES);
      channel.socket().connect(device, CONNECT_MS);
      return new SocketLink(channel, IpAddress.format(device));
    } catch (IOException failed) {
      channel.close();
      throw new IOException(
          "cannot connect to %s (%s)".formatted(IpAddress.format(device), Messages.cause(failed)),
          failed);
    }
  }

  @Override
  public Link accept(InetSocketAddress local) throws IOException {
    String place = IpAddress.format(local);
    try (ServerSocketChannel server = ServerSocketChannel.open();
        Selector selector = Selector.open()) {
      try {
        server.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BYTES).bind(local, 1);
      } catch (IOException unbound) {
        throw new IOException(
            "cannot listen on %s (%s)".formatted(place, Messages.cause(unbound)), unbound);
      }
      server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
      selector.select(LISTEN_MS);
      SocketChannel channel = server.accept();
      if (channel == null) {
        throw new IOException("nothing connected to %s in %d s".formatted(place, LISTEN_MS / 1000));
      }
      return new SocketLink(channel, channel.socket().getInetAddress().getHostAddress());
    }
  }
}

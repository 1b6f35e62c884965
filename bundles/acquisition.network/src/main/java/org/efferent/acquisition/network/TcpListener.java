package org.efferent.acquisition.network;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps one connection, and closes others for as long as that one sends samples. */
final class TcpListener extends SocketListener {
  /**
   * GET, POST, HEAD, OPTIONS and a TLS greeting, as their first three bytes. Any web page can make
   * a browser send those to a loopback port, with numbers of its choice in the body.
   */
  private static final Set<Integer> BROWSERS =
      Set.of(0x474554, 0x504F53, 0x484541, 0x4F5054, 0x160301);

  private final ServerSocketChannel server = ServerSocketChannel.open();
  private @Nullable SocketChannel sender;
  private boolean heard;

  TcpListener(SampleParser parser, ReceivedSamples receivedSamples) throws IOException {
    super(parser, receivedSamples);
    server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
  }

  @Override
  InetSocketAddress bind(InetSocketAddress local) throws IOException {
    return (InetSocketAddress) server.bind(local).getLocalAddress();
  }

  @Override
  void drain() throws IOException {
    receive();
    SocketChannel caller = server.accept();
    if (caller == null) {
      return;
    }
    if (sender != null && !receivedSamples.isAbandoned()) {
      turnedAway.incrementAndGet();
      caller.close();
      return;
    }
    hangUp();
    sender = caller;
    heard = false;
    caller.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    parser.restart();
    receivedSamples.newSender();
    receive();
  }

  private void receive() throws IOException {
    // A read holds hundreds of samples, where a datagram may hold one.
    for (int i = 0; i < MOST_READS / 64 && sender != null; i++) {
      int count = read(sender);
      if (count == 0) {
        return;
      }
      if (count < 0) {
        hangUp();
      } else if (!heard && count >= Integer.BYTES && BROWSERS.contains(bytes.getInt(0) >>> 8)) {
        turnedAway.incrementAndGet();
        hangUp();
      } else {
        heard = true;
        parser.stream(bytes.flip());
      }
    }
  }

  private int read(SocketChannel from) {
    try {
      return from.read(bytes.clear());
    } catch (IOException reset) {
      // A sender that crashed has left like any other.
      return -1;
    }
  }

  private void hangUp() throws IOException {
    if (sender != null) {
      sender.close();
      sender = null;
    }
  }
}

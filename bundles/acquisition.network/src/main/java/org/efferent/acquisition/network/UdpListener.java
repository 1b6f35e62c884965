package org.efferent.acquisition.network;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import org.jspecify.annotations.Nullable;

/** Takes datagrams from the first socket to send a sample, until that falls silent. */
final class UdpListener extends SocketListener {
  private static final int BUFFER_BYTES = 1 << 20;

  private final DatagramChannel channel = DatagramChannel.open();
  private @Nullable SocketAddress sender;

  UdpListener(SampleParser parser, ReceivedSamples receivedSamples) throws IOException {
    super(parser, receivedSamples);
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
  }

  @Override
  InetSocketAddress bind(InetSocketAddress local) throws IOException {
    channel.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER_BYTES);
    return (InetSocketAddress) channel.bind(local).getLocalAddress();
  }

  @Override
  void drain() throws IOException {
    for (int i = 0; i < MOST_READS; i++) {
      SocketAddress from = channel.receive(bytes.clear());
      if (from == null) {
        return;
      }
      if (receivedSamples.isAbandoned()) {
        sender = from;
      }
      if (from.equals(sender)) {
        parser.datagram(bytes.flip());
      } else {
        turnedAway.incrementAndGet();
      }
    }
  }
}

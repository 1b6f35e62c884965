package org.efferent.acquisition.network;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.concurrent.atomic.AtomicLong;

/** A socket that feeds a decoder from one sender at a time. */
abstract class SocketListener implements Closeable {
  /** Ends a drain, so that a flood cannot keep the reader from returning. */
  static final int MOST_READS = 4096;

  /** Larger than any datagram, so that none is cut short unnoticed. */
  final ByteBuffer bytes = ByteBuffer.allocateDirect(1 << 16);

  final AtomicLong turnedAway = new AtomicLong();
  final Selector selector = Selector.open();
  final SampleParser parser;
  final ReceivedSamples receivedSamples;

  SocketListener(SampleParser parser, ReceivedSamples receivedSamples) throws IOException {
    this.parser = parser;
    this.receivedSamples = receivedSamples;
  }

  /** Starts listening, and tells where. */
  abstract InetSocketAddress bind(InetSocketAddress local) throws IOException;

  /** Decodes what has come, without waiting. */
  abstract void drain() throws IOException;

  /** Waits until something comes, or time is up. */
  final void await(int ms) throws IOException {
    selector.select(key -> {}, ms);
  }

  @Override
  public final void close() throws IOException {
    try (selector) {
      for (SelectionKey key : selector.keys()) {
        key.channel().close();
      }
    }
  }
}

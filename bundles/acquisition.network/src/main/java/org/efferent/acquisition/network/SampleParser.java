package org.efferent.acquisition.network;

import java.nio.ByteBuffer;

/**
 * Turns a sender's bytes into samples for a {@link ReceivedSamples}, however they are cut or
 * damaged.
 */
interface SampleParser {

  /** Takes the next bytes of a stream. */
  void stream(ByteBuffer bytes);

  /** Takes a datagram, which holds whole samples. */
  void datagram(ByteBuffer bytes);

  /** Forgets a sample that its sender left unfinished. */
  void restart();
}

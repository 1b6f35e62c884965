package org.efferent.acquisition.network;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Samples as little-endian 32-bit floats, each after a 32-bit counter if there is one. */
final class FloatSampleParser implements SampleParser {
  private final boolean counted;
  private final ReceivedSamples receivedSamples;
  private final float[] values;
  private final ByteBuffer sample;

  FloatSampleParser(int channels, boolean counted, ReceivedSamples receivedSamples) {
    this.counted = counted;
    this.receivedSamples = receivedSamples;
    values = new float[channels];
    sample =
        ByteBuffer.allocate(Float.BYTES * channels + (counted ? Integer.BYTES : 0))
            .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void stream(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      if (!sample.put(bytes.get()).hasRemaining()) {
        sample.flip();
        int counter = counted ? sample.getInt() : receivedSamples.nextCounter();
        for (int c = 0; c < values.length; c++) {
          values[c] = sample.getFloat();
        }
        sample.clear();
        receivedSamples.add(counter, values);
      }
    }
  }

  @Override
  public void datagram(ByteBuffer bytes) {
    if (bytes.remaining() % sample.capacity() == 0) {
      stream(bytes);
    } else {
      receivedSamples.damaged(counted);
    }
  }

  @Override
  public void restart() {
    sample.clear();
  }
}

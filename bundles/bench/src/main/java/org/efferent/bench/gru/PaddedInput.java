package org.efferent.bench.gru;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.efferent.decoder.neural.inference.GruShape;

/**
 * A peer's input, 1 x inputs x time, with the convolution's padding in place. It is native memory
 * that the peer's tensor shares, so a decision copies only the newest frame.
 */
final class PaddedInput {
  private static final int PADDING = GruShape.KERNEL - 1;

  private final int inputs;
  private final int columns;
  private final ByteBuffer bytes;
  private final FloatBuffer values;

  PaddedInput(RandomNetwork network) {
    this(network.shape().inputs(), network.frames());
  }

  PaddedInput(int inputs, int frames) {
    this.inputs = inputs;
    columns = PADDING + frames;
    bytes =
        ByteBuffer.allocateDirect(inputs * columns * Float.BYTES).order(ByteOrder.nativeOrder());
    values = bytes.asFloatBuffer();
  }

  long[] shape() {
    return new long[] {1, inputs, columns};
  }

  ByteBuffer bytes() {
    return bytes;
  }

  void setNewest(float[] frame) {
    for (int input = 0; input < inputs; input++) {
      values.put((input + 1) * columns - 1, frame[input]);
    }
  }

  /** Drops the oldest column, so that frames pass into the padding. */
  void shiftIntoPadding() {
    values.put(0, values, 1, values.capacity() - 1);
  }

  /** Drops the oldest frame, to make room for the next. */
  void shift() {
    shiftIntoPadding();
    for (int input = 0; input < inputs; input++) {
      values.put(input * columns + PADDING - 1, 0);
    }
  }
}

package org.efferent.decoder.python;

import java.nio.ByteBuffer;
import org.efferent.api.training.Tensor;

/**
 * Keeps a pickle in a model file, whose tensors hold only finite floats. Each float is a whole
 * number of three bytes, the lowest first. Python ignores the zeros after a pickle's end.
 */
final class PickleTensor {
  private static final int BYTES_A_VALUE = 3;

  private PickleTensor() {}

  static Tensor pack(ByteBuffer pickle) {
    float[] values = new float[(pickle.limit() + BYTES_A_VALUE - 1) / BYTES_A_VALUE];
    for (int i = 0; i < pickle.limit(); i++) {
      values[i / BYTES_A_VALUE] += (float) ((pickle.get(i) & 0xff) << (8 * (i % BYTES_A_VALUE)));
    }
    return Tensor.of(values);
  }

  static byte[] unpack(Tensor tensor) {
    float[] values = tensor.values();
    byte[] pickle = new byte[values.length * BYTES_A_VALUE];
    for (int i = 0; i < pickle.length; i++) {
      pickle[i] = (byte) ((int) values[i / BYTES_A_VALUE] >> (8 * (i % BYTES_A_VALUE)));
    }
    return pickle;
  }
}

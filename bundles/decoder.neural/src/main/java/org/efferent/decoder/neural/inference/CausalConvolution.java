package org.efferent.decoder.neural.inference;

import java.util.Arrays;
import java.util.List;
import org.efferent.api.training.Tensor;

/** A convolution over the newest three frames, then ReLU. Each tap meets each frame once. */
final class CausalConvolution {

  /** How many frames before the newest it sees. */
  static final int PAST = GruShape.KERNEL - 1;

  /** By the age of the frame that they weigh. */
  private final Linear[] taps = new Linear[GruShape.KERNEL];

  /** What the older frames add to the newest one's term, by how many of them count. */
  private final float[][] past;

  private final float[] frame;
  private final float[] newest;
  private final float[] waiting;
  private final float[] maps;

  CausalConvolution(Tensor weight, Tensor bias, Kernels kernels) {
    int size = bias.values().length;
    frame = new float[weight.shape().get(1)];
    past = new float[GruShape.KERNEL][size];
    newest = new float[size];
    waiting = new float[size];
    maps = new float[size];
    for (int age = 0; age <= PAST; age++) {
      float[] tap = new float[size * frame.length];
      for (int i = 0; i < tap.length; i++) {
        tap[i] = weight.values()[i * GruShape.KERNEL + PAST - age];
      }
      Tensor offset = age == 0 ? bias : Tensor.of(new float[size]);
      taps[age] = new Linear(new Tensor(List.of(size, frame.length), tap), offset, kernels);
    }
  }

  void accept(float[] values) {
    System.arraycopy(values, 0, frame, 0, frame.length);
    taps[0].apply(frame, newest);
  }

  /** The output, until the next call, for a window that holds so many frames before the newest. */
  float[] maps(int olderFrames) {
    float[] older = past[Math.min(PAST, olderFrames)];
    for (int i = 0; i < maps.length; i++) {
      maps[i] = Math.max(0, newest[i] + older[i]);
    }
    return maps;
  }

  /** Makes the newest frame an older one. */
  void advance() {
    taps[1].apply(frame, past[1]);
    for (int i = 0; i < waiting.length; i++) {
      past[2][i] = past[1][i] + waiting[i];
    }
    taps[2].apply(frame, waiting);
  }

  void reset() {
    Arrays.fill(past[1], 0);
    Arrays.fill(past[2], 0);
    Arrays.fill(waiting, 0);
  }
}

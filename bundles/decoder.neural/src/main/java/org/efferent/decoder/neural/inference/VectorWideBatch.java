package org.efferent.decoder.neural.inference;

import static org.efferent.decoder.neural.inference.VectorKernels.LANES;
import static org.efferent.decoder.neural.inference.VectorKernels.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.efferent.api.training.Tensor;

/**
 * A matrix product for the 32 registers of AVX-512, in tiles of seven inputs by three vectors of
 * outputs. Each sum stays in its register from the bias to the last weight, and is added up in the
 * same order as in {@link VectorBatch}, so the two agree to the last bit.
 */
final class VectorWideBatch implements BatchLinear {
  private static final int TILE = 7;
  private static final int WIDTH = 3 * LANES;

  /** By group of {@link #WIDTH} outputs. */
  private final float[][] panels;

  private final float[] bias;
  private final int depth;

  /** Each tile's inputs, interleaved, so that the inner loop reads one array. */
  private final float[][] tiles;

  VectorWideBatch(Tensor weight, Tensor bias, int mostVectors) {
    int outputs = weight.shape().get(0);
    depth = weight.shape().get(1);
    panels = new float[(outputs + WIDTH - 1) / WIDTH][depth * WIDTH];
    tiles = new float[mostVectors / TILE][depth * TILE];
    this.bias = Arrays.copyOf(bias.values(), panels.length * WIDTH);
    for (int out = 0; out < outputs; out++) {
      for (int in = 0; in < depth; in++) {
        panels[out / WIDTH][in * WIDTH + out % WIDTH] = weight.values()[out * depth + in];
      }
    }
  }

  @Override
  public int paddedOutputs() {
    return bias.length;
  }

  @Override
  public void apply(float[][] inputs, float[][] outputs, int from, int to) {
    int whole = Math.min(tiles.length, (to - from) / TILE);
    for (int v = 0; v < whole * TILE; v++) {
      interleave(inputs[from + v], tiles[v / TILE], v % TILE);
    }
    for (int group = 0; group < panels.length; group++) {
      for (int t = 0; t < whole; t++) {
        setSeven(panels[group], tiles[t], outputs, group * WIDTH, from + t * TILE);
      }
      for (int v = from + whole * TILE; v < to; v++) {
        setOne(panels[group], inputs[v], outputs[v], group * WIDTH);
      }
    }
  }

  private void interleave(float[] input, float[] tile, int place) {
    for (int k = 0; k < depth; k++) {
      tile[k * TILE + place] = input[k];
    }
  }

  @SuppressWarnings("checkstyle:MethodLength") // A vector that left the method would be an object.
  private void setSeven(float[] panel, float[] x, float[][] y, int out, int v) {
    FloatVector a0 = FloatVector.fromArray(SPECIES, bias, out);
    FloatVector a1 = FloatVector.fromArray(SPECIES, bias, out + LANES);
    FloatVector a2 = FloatVector.fromArray(SPECIES, bias, out + 2 * LANES);
    FloatVector b0 = a0;
    FloatVector b1 = a1;
    FloatVector b2 = a2;
    FloatVector c0 = a0;
    FloatVector c1 = a1;
    FloatVector c2 = a2;
    FloatVector d0 = a0;
    FloatVector d1 = a1;
    FloatVector d2 = a2;
    FloatVector e0 = a0;
    FloatVector e1 = a1;
    FloatVector e2 = a2;
    FloatVector f0 = a0;
    FloatVector f1 = a1;
    FloatVector f2 = a2;
    FloatVector g0 = a0;
    FloatVector g1 = a1;
    FloatVector g2 = a2;
    for (int k = 0; k < depth; k++) {
      FloatVector w0 = FloatVector.fromArray(SPECIES, panel, k * WIDTH);
      FloatVector w1 = FloatVector.fromArray(SPECIES, panel, k * WIDTH + LANES);
      FloatVector w2 = FloatVector.fromArray(SPECIES, panel, k * WIDTH + 2 * LANES);
      FloatVector factor = FloatVector.broadcast(SPECIES, x[k * TILE]);
      a0 = w0.fma(factor, a0);
      a1 = w1.fma(factor, a1);
      a2 = w2.fma(factor, a2);
      factor = FloatVector.broadcast(SPECIES, x[k * TILE + 1]);
      b0 = w0.fma(factor, b0);
      b1 = w1.fma(factor, b1);
      b2 = w2.fma(factor, b2);
      factor = FloatVector.broadcast(SPECIES, x[k * TILE + 2]);
      c0 = w0.fma(factor, c0);
      c1 = w1.fma(factor, c1);
      c2 = w2.fma(factor, c2);
      factor = FloatVector.broadcast(SPECIES, x[k * TILE + 3]);
      d0 = w0.fma(factor, d0);
      d1 = w1.fma(factor, d1);
      d2 = w2.fma(factor, d2);
      factor = FloatVector.broadcast(SPECIES, x[k * TILE + 4]);
      e0 = w0.fma(factor, e0);
      e1 = w1.fma(factor, e1);
      e2 = w2.fma(factor, e2);
      factor = FloatVector.broadcast(SPECIES, x[k * TILE + 5]);
      f0 = w0.fma(factor, f0);
      f1 = w1.fma(factor, f1);
      f2 = w2.fma(factor, f2);
      factor = FloatVector.broadcast(SPECIES, x[k * TILE + 6]);
      g0 = w0.fma(factor, g0);
      g1 = w1.fma(factor, g1);
      g2 = w2.fma(factor, g2);
    }
    a0.intoArray(y[v], out);
    a1.intoArray(y[v], out + LANES);
    a2.intoArray(y[v], out + 2 * LANES);
    b0.intoArray(y[v + 1], out);
    b1.intoArray(y[v + 1], out + LANES);
    b2.intoArray(y[v + 1], out + 2 * LANES);
    c0.intoArray(y[v + 2], out);
    c1.intoArray(y[v + 2], out + LANES);
    c2.intoArray(y[v + 2], out + 2 * LANES);
    d0.intoArray(y[v + 3], out);
    d1.intoArray(y[v + 3], out + LANES);
    d2.intoArray(y[v + 3], out + 2 * LANES);
    e0.intoArray(y[v + 4], out);
    e1.intoArray(y[v + 4], out + LANES);
    e2.intoArray(y[v + 4], out + 2 * LANES);
    f0.intoArray(y[v + 5], out);
    f1.intoArray(y[v + 5], out + LANES);
    f2.intoArray(y[v + 5], out + 2 * LANES);
    g0.intoArray(y[v + 6], out);
    g1.intoArray(y[v + 6], out + LANES);
    g2.intoArray(y[v + 6], out + 2 * LANES);
  }

  private void setOne(float[] panel, float[] x, float[] y, int out) {
    FloatVector a0 = FloatVector.fromArray(SPECIES, bias, out);
    FloatVector a1 = FloatVector.fromArray(SPECIES, bias, out + LANES);
    FloatVector a2 = FloatVector.fromArray(SPECIES, bias, out + 2 * LANES);
    for (int k = 0; k < depth; k++) {
      FloatVector factor = FloatVector.broadcast(SPECIES, x[k]);
      a0 = FloatVector.fromArray(SPECIES, panel, k * WIDTH).fma(factor, a0);
      a1 = FloatVector.fromArray(SPECIES, panel, k * WIDTH + LANES).fma(factor, a1);
      a2 = FloatVector.fromArray(SPECIES, panel, k * WIDTH + 2 * LANES).fma(factor, a2);
    }
    a0.intoArray(y, out);
    a1.intoArray(y, out + LANES);
    a2.intoArray(y, out + 2 * LANES);
  }
}

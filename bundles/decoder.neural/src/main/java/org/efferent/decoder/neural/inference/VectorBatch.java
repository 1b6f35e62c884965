package org.efferent.decoder.neural.inference;

import static org.efferent.decoder.neural.inference.VectorKernels.LANES;
import static org.efferent.decoder.neural.inference.VectorKernels.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.efferent.api.training.Tensor;

/**
 * A matrix product in tiles of six inputs by two vectors of outputs. Twelve sums, two weights and
 * one factor leave one of AVX2's sixteen registers free; with none free, the JIT compiler spills
 * and the product takes four times as long. The weights are cut into panels of 16 KiB, which stay
 * in the first-level cache while every input passes them.
 */
final class VectorBatch implements BatchLinear {
  private static final int WIDTH = 2 * LANES;
  private static final int DEPTH = 4096 / WIDTH;

  /** By group of {@link #WIDTH} outputs, then group of {@link #DEPTH} inputs. */
  private final float[][][] panels;

  private final float[] bias;

  VectorBatch(Tensor weight, Tensor bias) {
    int outputs = weight.shape().get(0);
    int inputs = weight.shape().get(1);
    panels = new float[(outputs + WIDTH - 1) / WIDTH][(inputs + DEPTH - 1) / DEPTH][];
    this.bias = Arrays.copyOf(bias.values(), panels.length * WIDTH);
    for (float[][] group : panels) {
      Arrays.setAll(group, p -> new float[Math.min(DEPTH, inputs - p * DEPTH) * WIDTH]);
    }
    for (int out = 0; out < outputs; out++) {
      for (int in = 0; in < inputs; in++) {
        panels[out / WIDTH][in / DEPTH][in % DEPTH * WIDTH + out % WIDTH] =
            weight.values()[out * inputs + in];
      }
    }
  }

  @Override
  public int paddedOutputs() {
    return bias.length;
  }

  @Override
  public void apply(float[][] inputs, float[][] outputs, int from, int to) {
    for (int v = from; v < to; v++) {
      System.arraycopy(bias, 0, outputs[v], 0, bias.length);
    }
    for (int group = 0; group < panels.length; group++) {
      for (int p = 0; p < panels[group].length; p++) {
        int v = from;
        for (; v + 6 <= to; v += 6) {
          addSix(panels[group][p], inputs, p * DEPTH, outputs, group * WIDTH, v);
        }
        for (; v < to; v++) {
          addOne(panels[group][p], inputs[v], p * DEPTH, outputs[v], group * WIDTH);
        }
      }
    }
  }

  private static void addSix(float[] panel, float[][] x, int in, float[][] y, int out, int v) {
    float[] xa = x[v];
    float[] xb = x[v + 1];
    float[] xc = x[v + 2];
    float[] xd = x[v + 3];
    float[] xe = x[v + 4];
    float[] xf = x[v + 5];
    FloatVector a0 = FloatVector.fromArray(SPECIES, y[v], out);
    FloatVector a1 = FloatVector.fromArray(SPECIES, y[v], out + LANES);
    FloatVector b0 = FloatVector.fromArray(SPECIES, y[v + 1], out);
    FloatVector b1 = FloatVector.fromArray(SPECIES, y[v + 1], out + LANES);
    FloatVector c0 = FloatVector.fromArray(SPECIES, y[v + 2], out);
    FloatVector c1 = FloatVector.fromArray(SPECIES, y[v + 2], out + LANES);
    FloatVector d0 = FloatVector.fromArray(SPECIES, y[v + 3], out);
    FloatVector d1 = FloatVector.fromArray(SPECIES, y[v + 3], out + LANES);
    FloatVector e0 = FloatVector.fromArray(SPECIES, y[v + 4], out);
    FloatVector e1 = FloatVector.fromArray(SPECIES, y[v + 4], out + LANES);
    FloatVector f0 = FloatVector.fromArray(SPECIES, y[v + 5], out);
    FloatVector f1 = FloatVector.fromArray(SPECIES, y[v + 5], out + LANES);
    for (int k = 0; k < panel.length / WIDTH; k++) {
      FloatVector w0 = FloatVector.fromArray(SPECIES, panel, k * WIDTH);
      FloatVector w1 = FloatVector.fromArray(SPECIES, panel, k * WIDTH + LANES);
      FloatVector factor = FloatVector.broadcast(SPECIES, xa[in + k]);
      a0 = w0.fma(factor, a0);
      a1 = w1.fma(factor, a1);
      factor = FloatVector.broadcast(SPECIES, xb[in + k]);
      b0 = w0.fma(factor, b0);
      b1 = w1.fma(factor, b1);
      factor = FloatVector.broadcast(SPECIES, xc[in + k]);
      c0 = w0.fma(factor, c0);
      c1 = w1.fma(factor, c1);
      factor = FloatVector.broadcast(SPECIES, xd[in + k]);
      d0 = w0.fma(factor, d0);
      d1 = w1.fma(factor, d1);
      factor = FloatVector.broadcast(SPECIES, xe[in + k]);
      e0 = w0.fma(factor, e0);
      e1 = w1.fma(factor, e1);
      factor = FloatVector.broadcast(SPECIES, xf[in + k]);
      f0 = w0.fma(factor, f0);
      f1 = w1.fma(factor, f1);
    }
    a0.intoArray(y[v], out);
    a1.intoArray(y[v], out + LANES);
    b0.intoArray(y[v + 1], out);
    b1.intoArray(y[v + 1], out + LANES);
    c0.intoArray(y[v + 2], out);
    c1.intoArray(y[v + 2], out + LANES);
    d0.intoArray(y[v + 3], out);
    d1.intoArray(y[v + 3], out + LANES);
    e0.intoArray(y[v + 4], out);
    e1.intoArray(y[v + 4], out + LANES);
    f0.intoArray(y[v + 5], out);
    f1.intoArray(y[v + 5], out + LANES);
  }

  private static void addOne(float[] panel, float[] x, int in, float[] y, int out) {
    FloatVector a0 = FloatVector.fromArray(SPECIES, y, out);
    FloatVector a1 = FloatVector.fromArray(SPECIES, y, out + LANES);
    for (int k = 0; k < panel.length / WIDTH; k++) {
      FloatVector w0 = FloatVector.fromArray(SPECIES, panel, k * WIDTH);
      FloatVector w1 = FloatVector.fromArray(SPECIES, panel, k * WIDTH + LANES);
      FloatVector factor = FloatVector.broadcast(SPECIES, x[in + k]);
      a0 = w0.fma(factor, a0);
      a1 = w1.fma(factor, a1);
    }
    a0.intoArray(y, out);
    a1.intoArray(y, out + LANES);
  }
}

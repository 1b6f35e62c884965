package org.efferent.decoder.neural.inference;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.efferent.api.training.Tensor;

/**
 * Kernels on the Vector API. No vector crosses a method's boundary, since one that did would become
 * an object whenever the JIT compiler chose not to inline the call.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** Fails on a processor that may lack fused multiply-add, which Java would emulate slowly. */
  VectorKernels() {
    int fewestLanes = "aarch64".equals(System.getProperty("os.arch")) ? 4 : 8;
    if (LANES < fewestLanes) {
      throw new UnsupportedOperationException("vectors of only " + LANES + " floats");
    }
  }

  @Override
  public String name() {
    return SPECIES.vectorBitSize() + "-bit vectors";
  }

  @Override
  public BatchLinear batch(Tensor weight, Tensor bias) {
    return new VectorBatch(weight, bias);
  }

  @Override
  public BatchLinear batch(Tensor weight, Tensor bias, int mostVectors) {
    return LANES == 16 ? new VectorWideBatch(weight, bias, mostVectors) : batch(weight, bias);
  }

  @Override
  public void addFourRows(float[][] rows, float[] factors, int first, int stride, float[] sums) {
    float[] row0 = rows[first];
    float[] row1 = rows[first + stride];
    float[] row2 = rows[first + 2 * stride];
    float[] row3 = rows[first + 3 * stride];
    FloatVector x0 = FloatVector.broadcast(SPECIES, factors[first]);
    FloatVector x1 = FloatVector.broadcast(SPECIES, factors[first + stride]);
    FloatVector x2 = FloatVector.broadcast(SPECIES, factors[first + 2 * stride]);
    FloatVector x3 = FloatVector.broadcast(SPECIES, factors[first + 3 * stride]);
    int whole = SPECIES.loopBound(row0.length);
    for (int i = 0; i < whole; i += LANES) {
      FloatVector sum = FloatVector.fromArray(SPECIES, sums, i);
      sum = FloatVector.fromArray(SPECIES, row0, i).fma(x0, sum);
      sum = FloatVector.fromArray(SPECIES, row1, i).fma(x1, sum);
      sum = FloatVector.fromArray(SPECIES, row2, i).fma(x2, sum);
      sum = FloatVector.fromArray(SPECIES, row3, i).fma(x3, sum);
      sum.intoArray(sums, i);
    }
    ScalarKernels.addFourRows(rows, factors, first, stride, sums, whole);
  }

  @Override
  public void sigmoid(float[] values, int from, int to) {
    int whole = from + SPECIES.loopBound(to - from);
    squash(values, from, whole, 0.25f, 1, 0.5f);
    ScalarKernels.INSTANCE.sigmoid(values, whole, to);
  }

  @Override
  public void tanh(float[] values, int from, int to) {
    int whole = from + SPECIES.loopBound(to - from);
    squash(values, from, whole, 0.5f, 2, 0);
    ScalarKernels.INSTANCE.tanh(values, whole, to);
  }

  @Override
  public void gru(float[] input, float[] recurrent, float[] state, float[] next) {
    int units = state.length;
    int whole = SPECIES.loopBound(units);
    for (int gate = 0; gate < 2 * units; gate += units) {
      add(input, recurrent, gate, gate + whole);
      sigmoid(recurrent, gate, gate + whole);
    }
    applyReset(input, recurrent, 2 * units, whole);
    tanh(recurrent, 2 * units, 2 * units + whole);
    blend(recurrent, state, next, whole);
    ScalarKernels.gru(input, recurrent, state, next, whole);
  }

  private static void add(float[] input, float[] gates, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector.fromArray(SPECIES, input, i)
          .add(FloatVector.fromArray(SPECIES, gates, i))
          .intoArray(gates, i);
    }
  }

  private static void applyReset(float[] input, float[] gates, int candidates, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector reset = FloatVector.fromArray(SPECIES, gates, i);
      FloatVector.fromArray(SPECIES, gates, candidates + i)
          .fma(reset, FloatVector.fromArray(SPECIES, input, candidates + i))
          .intoArray(gates, candidates + i);
    }
  }

  private static void blend(float[] gates, float[] state, float[] next, int count) {
    int units = state.length;
    for (int i = 0; i < count; i += LANES) {
      FloatVector update = FloatVector.fromArray(SPECIES, gates, units + i);
      FloatVector candidate = FloatVector.fromArray(SPECIES, gates, 2 * units + i);
      FloatVector.fromArray(SPECIES, state, i)
          .sub(candidate)
          .fma(update, candidate)
          .intoArray(next, i);
    }
  }

  /** Replaces x by offset + gain pq / (p^2 + q^2), as in {@link Tanh}, where y is slope times x. */
  private static void squash(float[] x, int from, int to, float slope, float gain, float offset) {
    for (int i = from; i < to; i += LANES) {
      FloatVector y = FloatVector.fromArray(SPECIES, x, i).mul(slope);
      y = y.min(Tanh.LIMIT).max(-Tanh.LIMIT);
      FloatVector square = y.mul(y);
      FloatVector p = square.add(Tanh.P2).mul(square).add(Tanh.P1).mul(square).add(Tanh.C).mul(y);
      FloatVector q = square.fma(Tanh.Q3, Tanh.Q2).mul(square).add(Tanh.Q1).mul(square).add(Tanh.C);
      p.mul(q).div(p.fma(p, q.mul(q))).fma(gain, offset).intoArray(x, i);
    }
  }
}

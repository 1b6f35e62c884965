package org.efferent.dsp.feature;

/** The second L-moment: half the mean distance between two of a window's values. */
final class LinearMoment implements WindowAnalysis {
  private final double[] heap;

  LinearMoment(int rows) {
    heap = new double[rows];
  }

  @Override
  public int size() {
    return 1;
  }

  /** A heap gives the values from the largest down; {@code Arrays.sort} may allocate. */
  @Override
  public void analyse(ChannelWindow x, double[] results) {
    int n = x.copyTo(heap);
    for (int i = n / 2 - 1; i >= 0; i--) {
      sink(i, n);
    }
    double sum = 0;
    for (int rank = n - 1; rank >= 0; rank--) {
      sum += (2.0 * rank - n + 1) * heap[0];
      heap[0] = heap[rank];
      sink(0, rank);
    }
    results[0] = FiniteMath.ratio(sum, n * (n - 1.0));
  }

  private void sink(int from, int size) {
    double value = heap[from];
    int at = from;
    while (2 * at + 1 < size) {
      int child = 2 * at + 1;
      if (child + 1 < size && heap[child + 1] > heap[child]) {
        child++;
      }
      if (heap[child] <= value) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = value;
  }
}

package org.efferent.dsp.feature;

import java.util.Arrays;

/**
 * One channel's window, and the sums over it that features share. When the window slides, only its
 * new samples are summed. Nothing is ever subtracted from a sum, so each result depends on this
 * window alone, to the last bit.
 *
 * <p>A new feature that sums a term of each sample adds a field to {@link StepSums}; any other
 * reads {@link #value}.
 */
final class ChannelWindow {

  /** What stands for zero under a logarithm. */
  static final double LOG_FLOOR = 1e-12;

  private final int columns;
  private final int step;
  private final StepSums[] chunks;
  private final StepSums whole = new StepSums();

  // Rings with a place for each sample, of which the window's first is at `oldest`.
  private final LevelCounts levels;
  private final double[] absolutesInChunk;
  private final int[] turnsSoFar;

  private float[] frame = {};
  private int column;
  private int oldest;

  /** For frames of so many rows and columns, which slide by {@code step} rows if at all. */
  ChannelWindow(int capacity, int columns, int step) {
    this.columns = columns;
    this.step = step;
    chunks = new StepSums[(capacity + step - 1) / step];
    Arrays.setAll(chunks, c -> new StepSums());
    levels = new LevelCounts(capacity);
    absolutesInChunk = new double[capacity];
    turnsSoFar = new int[capacity];
  }

  /** Takes one column of a frame, and forgets all before it. */
  void load(float[] newFrame, int newColumn, int rows) {
    frame = newFrame;
    column = newColumn;
    oldest = 0;
    for (StepSums chunk : chunks) {
      chunk.clear();
    }
    take(0, rows);
  }

  /** Takes the same column of a full frame that is the last one, moved on by a step. */
  void slide(float[] newFrame) {
    frame = newFrame;
    oldest = place(step);
    StepSums spent = chunks[0];
    spent.clear();
    System.arraycopy(chunks, 1, chunks, 0, chunks.length - 1);
    chunks[chunks.length - 1] = spent;
    take(length() - step, length());
  }

  int length() {
    return whole.size;
  }

  /** The sample at an index, counting from the window's oldest. */
  float value(int index) {
    return frame[index * columns + column];
  }

  /** Which of the frame's columns this is. */
  int column() {
    return column;
  }

  /** Copies the window to the start of an array, and gives its length. */
  int copyTo(double[] samples) {
    return copyTo(samples, column);
  }

  /** The same for any column of the frame. */
  int copyTo(double[] samples, int fromColumn) {
    for (int i = 0; i < length(); i++) {
      samples[i] = frame[i * columns + fromColumn];
    }
    return length();
  }

  double mean() {
    return whole.sum / length();
  }

  /** The standard deviation, dividing by one less than the length. */
  double deviation() {
    return whole.deviation();
  }

  double absolutes() {
    return whole.absolutes;
  }

  /** The sum of absolute values from one index up to, and not including, another. */
  double absolutes(int from, int to) {
    double total = absolutesInChunkBefore(to) - absolutesInChunkBefore(from);
    for (int c = from / step; c < to / step; c++) {
      total += chunks[c].absolutes;
    }
    return total;
  }

  double squares() {
    return whole.squares;
  }

  double cubes() {
    return whole.cubes;
  }

  double stepAbsolutes() {
    return whole.stepAbsolutes;
  }

  double stepSquares() {
    return whole.stepSquares;
  }

  /** The sum of the logarithms of the absolute values. */
  double logAbsolutes() {
    return whole.logAbsolutes();
  }

  /** How often the slope changes sign. */
  int turns() {
    return length() < 3 ? 0 : turnsSoFar[place(length() - 1)] - turnsSoFar[place(1)];
  }

  /** How often the signal crosses its mean. */
  int crossings() {
    return levels.crossings(mean(), length(), oldest);
  }

  /** How many values are larger than the standard deviation. */
  int largeValues() {
    return levels.valuesBeyond(whole.deviation(), length());
  }

  /** How many steps are larger than the standard deviation. */
  int largeSteps() {
    return levels.stepsBeyond(whole.deviation(), length(), oldest);
  }

  private void take(int from, int to) {
    whole.clear();
    for (int c = 0; c * step < to; c++) {
      int end = Math.min(to, (c + 1) * step);
      if (from < end) {
        extend(chunks[c], Math.max(from, c * step), end);
      }
      whole.append(chunks[c]);
    }
  }

  private void extend(StepSums chunk, int from, int to) {
    int before = Math.max(0, from - 1);
    double previous = value(before);
    double previousStep = previous - value(Math.max(0, from - 2));
    int turns = turnsSoFar[place(before)];
    for (int i = from; i < to; i++) {
      float x = value(i);
      double difference = x - previous;
      int place = place(i);
      chunk.add(x, difference);
      levels.put(place, x, difference);
      absolutesInChunk[place] = chunk.absolutes;
      turns += negative(difference * previousStep);
      turnsSoFar[place] = turns;
      previous = x;
      previousStep = difference;
    }
  }

  private double absolutesInChunkBefore(int index) {
    return index % step == 0 ? 0 : absolutesInChunk[place(index - 1)];
  }

  private int place(int index) {
    int place = oldest + index;
    return place < turnsSoFar.length ? place : place - turnsSoFar.length;
  }

  /** 1 below zero, else 0, with no branch for noise to defeat. Adding zero clears minus zero. */
  private static int negative(double value) {
    return (int) (Double.doubleToRawLongBits(value + 0.0) >>> 63);
  }
}

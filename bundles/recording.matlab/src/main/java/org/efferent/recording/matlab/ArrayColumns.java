package org.efferent.recording.matlab;

import java.util.List;
import java.util.stream.IntStream;
import org.efferent.recording.matlab.file.MatArray;

/**
 * Columns of one take within an array. The value at a row and column has the index {@code from +
 * first + row * rowStep + column * columnStep}, which is less than {@code from + span}.
 */
record ArrayColumns(
    MatArray matrix,
    long from,
    long span,
    long first,
    long rows,
    long rowStep,
    int columns,
    long columnStep) {
  /** One layer of an array, with time along its first or its second axis. */
  static ArrayColumns layer(MatArray matrix, int timeAxis, long layer) {
    long span = matrix.size(0) * matrix.size(1);
    int columns = (int) Math.min(Integer.MAX_VALUE, matrix.size(1 - timeAxis));
    return timeAxis == 0
        ? new ArrayColumns(
            matrix, layer * span, span, 0, matrix.size(0), 1, columns, matrix.size(0))
        : new ArrayColumns(
            matrix, layer * span, span, 0, matrix.size(1), matrix.size(0), columns, 1);
  }

  /** A take of an array whose longest axis is time; see {@link #takes}. */
  static ArrayColumns take(MatArray matrix, long take) {
    if (isTimeLast(matrix)) {
      long layer = matrix.size(0) * matrix.size(1);
      int columns = (int) Math.min(Integer.MAX_VALUE, matrix.size(1));
      return new ArrayColumns(
          matrix, 0, matrix.count(), take, matrix.size(2), layer, columns, matrix.size(0));
    }
    return layer(matrix, matrix.size(0) >= matrix.size(1) ? 0 : 1, take);
  }

  /** Takes lie along the third axis, or along the first if the third is time. */
  static long takes(MatArray matrix) {
    return matrix.size(isTimeLast(matrix) ? 0 : 2);
  }

  private static boolean isTimeLast(MatArray matrix) {
    return matrix.size(2) > Math.max(matrix.size(0), matrix.size(1));
  }

  /** One of its columns. */
  ArrayColumns column(int column) {
    return rowStep == 1
        ? new ArrayColumns(matrix, from + column * columnStep, rows, 0, rows, 1, 1, rows)
        : new ArrayColumns(
            matrix, from, span, first + column * columnStep, rows, rowStep, 1, columnStep);
  }

  /** The same columns, some layers on. */
  ArrayColumns later(int layers) {
    return new ArrayColumns(
        matrix, from + layers * span, span, first, rows, rowStep, columns, columnStep);
  }

  /** A name for each column: the stem alone, or numbered if there are several. */
  List<String> names(String stem) {
    return columns == 1
        ? List.of(stem)
        : IntStream.rangeClosed(1, columns).mapToObj(c -> stem + c).toList();
  }
}

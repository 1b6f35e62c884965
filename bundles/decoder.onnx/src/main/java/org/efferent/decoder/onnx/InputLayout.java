package org.efferent.decoder.onnx;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.decoder.onnx.OnnxDecoder.Layout;

/**
 * Lays a signal's frames out as a model's input. The model may merge neighbouring dimensions and
 * add dimensions of one, since neither moves a value.
 *
 * @param declared the dimensions of the model's input
 */
record InputLayout(Signal input, Layout layout, List<Long> declared) {

  /** A feed whose whole frames fit the model, or a refusal that shows both shapes. */
  static InputLayout of(Signal input, Layout layout, List<Long> declared) {
    InputLayout feed = new InputLayout(input, layout, declared);
    if (feed.shape(input.rows()).isEmpty()) {
      throw new RefusedException(
          "the model takes %s, and is given 1 x %s (%s, %s); %s",
          InputShape.words(declared),
          InputShape.words(feed.frame(input.rows())),
          input,
          layout,
          feed.fix());
    }
    return feed;
  }

  /**
   * Writes a frame and returns its shape. A gesture keeps its own length if the model allows, and
   * is otherwise followed by zeros.
   */
  List<Long> write(float[] frame, int rowsInUse, FloatBuffer tensor) {
    int rows = shape(rowsInUse).isPresent() ? rowsInUse : input.rows();
    int rowWidth = input.width() / input.rows();
    int width = rows * rowWidth;
    // Every layout is the transpose of the frame, seen as a matrix of this many columns.
    int columns =
        switch (layout) {
          case channels_last -> 1;
          case channels_first -> input.channels().size();
          case time_last -> rowWidth;
        };
    int lines = width / columns;
    for (int line = 0, i = 0; line < lines; line++) {
      for (int column = 0; column < columns; column++, i++) {
        tensor.put(column * lines + line, i < rowsInUse * rowWidth ? frame[i] : 0);
      }
    }
    return shape(rows).orElseThrow();
  }

  private Optional<List<Long>> shape(int rows) {
    return fit(0, frame(rows));
  }

  private List<Long> frame(int rows) {
    List<Long> sizes = new ArrayList<>();
    input.shape().forEach(size -> sizes.add((long) (sizes.isEmpty() ? rows : size)));
    sizes.add((long) input.channels().size());
    Collections.rotate(
        sizes,
        switch (layout) {
          case channels_last -> 0;
          case channels_first -> 1;
          case time_last -> -1;
        });
    return sizes;
  }

  /** Shares out the frame's dimensions, in order, among the model's from {@code next} on. */
  private Optional<List<Long>> fit(int next, List<Long> left) {
    if (next == declared.size()) {
      return product(left) == 1 ? Optional.of(List.of()) : Optional.empty();
    }
    long wanted = declared.get(next);
    boolean free = wanted == InputShape.FREE;
    // A free dimension stays empty only as the batch.
    for (int taken = free && next > 0 ? 1 : 0; taken <= left.size(); taken++) {
      long size = product(left.subList(0, taken));
      Optional<List<Long>> rest =
          free || size == wanted
              ? fit(next + 1, left.subList(taken, left.size()))
              : Optional.empty();
      if (rest.isPresent()) {
        return Optional.of(Stream.concat(Stream.of(size), rest.get().stream()).toList());
      }
    }
    return Optional.empty();
  }

  private String fix() {
    for (Layout other : Layout.values()) {
      if (new InputLayout(input, other, declared).shape(input.rows()).isPresent()) {
        return "set layout to " + other;
      }
    }
    List<Long> unbatched = new ArrayList<>(declared);
    unbatched.set(0, 1L);
    return new InputLayout(input, layout, unbatched).shape(input.rows()).isPresent()
        ? "export it with a batch of 1"
        : "change the stages before it, or export it for that shape";
  }

  private static long product(List<Long> sizes) {
    return sizes.stream().reduce(1L, (a, b) -> a * b);
  }
}

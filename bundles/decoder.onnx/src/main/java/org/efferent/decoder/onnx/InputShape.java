package org.efferent.decoder.onnx;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Reads the shape that an ONNX file declares for its input. */
final class InputShape {
  /** A dimension that may have any size. */
  static final long FREE = -1;

  private static final int MAX_MEBIBYTES = 256;
  private static final int MAX_RANK = 8;

  // Field numbers and constants of onnx.proto.
  private static final int MODEL_GRAPH = 7;
  private static final int MODEL_OPSET = 8;
  private static final int GRAPH_INITIALIZER = 5;
  private static final int GRAPH_INPUT = 11;
  private static final int INITIALIZER_NAME = 8;
  private static final int VALUE_NAME = 1;
  private static final int VALUE_TYPE = 2;
  private static final int TYPE_TENSOR = 1;
  private static final int TENSOR_ELEMENT = 1;
  private static final int TENSOR_SHAPE = 2;
  private static final int SHAPE_DIMENSION = 1;
  private static final int DIMENSION_SIZE = 1;
  private static final int FLOAT32 = 1;

  private InputShape() {}

  /** The dimensions of the model's one input, or a refusal. */
  static List<Long> read(Path file) {
    try {
      ProtobufMessage model = new ProtobufMessage(contents(file));
      if (model.has(MODEL_GRAPH) && model.has(MODEL_OPSET)) {
        return dimensions(onlyInput(model.child(MODEL_GRAPH)));
      }
    } catch (IOException unreadable) {
      throw new RefusedException("%s; set file to an exported model", Messages.cause(unreadable));
    } catch (IllegalArgumentException malformed) {
      // Refused below, like a well-formed message that is no model.
    }
    throw new RefusedException("it is not an ONNX model, or is cut short; export it to ONNX again");
  }

  /** Such as {@code any x 8 x 200}. */
  static String words(List<Long> dimensions) {
    return dimensions.isEmpty()
        ? "a scalar"
        : dimensions.stream()
            .map(size -> size == FREE ? "any" : size.toString())
            .collect(Collectors.joining(" x "));
  }

  /** Mapped, so that a large model takes nothing from the heap of a live pipeline. */
  static ByteBuffer contents(Path file) throws IOException {
    if (Files.size(file) > (long) MAX_MEBIBYTES << 20) {
      throw new RefusedException("it is over %d MiB; export a smaller model", MAX_MEBIBYTES);
    }
    if (!Files.isRegularFile(file)) {
      throw new IOException("it is not a regular file");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
    }
  }

  private static ProtobufMessage onlyInput(ProtobufMessage graph) {
    // Some exporters list the weights among the inputs.
    Set<String> weights =
        graph
            .children(GRAPH_INITIALIZER)
            .map(weight -> weight.text(INITIALIZER_NAME))
            .collect(Collectors.toSet());
    List<ProtobufMessage> inputs =
        graph.children(GRAPH_INPUT).filter(in -> !weights.contains(in.text(VALUE_NAME))).toList();
    if (inputs.size() != 1) {
      throw new RefusedException(
          "the model has %d inputs; export it with one, for the frame", inputs.size());
    }
    return inputs.get(0);
  }

  private static List<Long> dimensions(ProtobufMessage input) {
    ProtobufMessage tensor = input.child(VALUE_TYPE).child(TYPE_TENSOR);
    if (tensor.number(TENSOR_ELEMENT) != FLOAT32) {
      throw new RefusedException("the model's input is not float32; export it in that type");
    }
    List<Long> dimensions =
        tensor
            .child(TENSOR_SHAPE)
            .children(SHAPE_DIMENSION)
            .map(dimension -> dimension.number(DIMENSION_SIZE))
            .map(size -> size > 0 ? size : FREE)
            .toList();
    if (dimensions.isEmpty() || dimensions.size() > MAX_RANK) {
      throw new RefusedException(
          "the model's input declares %d dimensions; export it with 1 to %d",
          dimensions.size(), MAX_RANK);
    }
    return dimensions;
  }
}

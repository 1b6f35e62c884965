package org.efferent.decoder.onnx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads the names that skl2onnx keeps of a classifier's classes. */
final class ClassNames {
  // Field numbers of onnx.proto.
  private static final int MODEL_GRAPH = 7;
  private static final int GRAPH_NODE = 1;
  private static final int GRAPH_INITIALIZER = 5;
  private static final int NODE_ATTRIBUTE = 5;
  private static final int ATTRIBUTE_NAME = 1;
  private static final int ATTRIBUTE_STRINGS = 9;
  private static final int TENSOR_STRINGS = 6;
  private static final int TENSOR_NAME = 8;

  private ClassNames() {}

  /** In the order of the model's scores; empty if its classes are numbers, or it has none. */
  static List<String> read(Path file) throws IOException {
    ProtobufMessage graph = new ProtobufMessage(InputShape.contents(file)).child(MODEL_GRAPH);
    return Stream.concat(
            graph
                .children(GRAPH_INITIALIZER)
                .filter(tensor -> tensor.text(TENSOR_NAME).startsWith("classes"))
                .map(tensor -> tensor.texts(TENSOR_STRINGS)),
            graph
                .children(GRAPH_NODE)
                .flatMap(node -> node.children(NODE_ATTRIBUTE))
                .filter(attribute -> attribute.text(ATTRIBUTE_NAME).equals("classlabels_strings"))
                .map(attribute -> attribute.texts(ATTRIBUTE_STRINGS)))
        .filter(names -> !names.isEmpty())
        .reduce((earlier, later) -> later)
        .orElse(List.of());
  }
}

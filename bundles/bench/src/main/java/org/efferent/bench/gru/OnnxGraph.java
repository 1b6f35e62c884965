package org.efferent.bench.gru;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.efferent.api.training.Tensor;

/**
 * Writes a network as an ONNX model, with fixed shapes, constant weights and the fused GRU
 * operator. The field numbers are those of onnx.proto.
 */
final class OnnxGraph {
  private static final int IR_VERSION = 7;
  private static final int OPSET = 14;
  private static final int FLOAT32 = 1;
  private static final int INTEGER = 2;
  private static final int INTEGERS = 7;
  private static final int INPUT = 11;
  private static final int OUTPUT = 12;

  private final RandomNetwork network;
  private final ProtobufWriter graph = new ProtobufWriter().texts(2, "gru");
  private int nodes;

  private OnnxGraph(RandomNetwork network) {
    this.network = network;
  }

  /** The model's file, for an input of 1 x inputs x time that is padded already. */
  static byte[] of(RandomNetwork network, long[] input) {
    OnnxGraph whole = new OnnxGraph(network);
    whole.recur(input, false);
    return whole.withHead().file();
  }

  /** The same without the linear layers: it gives the two GRUs' last states. */
  static byte[] ofStates(RandomNetwork network, long[] input) {
    OnnxGraph older = new OnnxGraph(network);
    older.recur(input, false);
    return older.declareStates(OUTPUT, ".last").file();
  }

  /** The whole network, going on from the two states that follow its frames as inputs. */
  static byte[] fromStates(RandomNetwork network, long[] input) {
    OnnxGraph newest = new OnnxGraph(network);
    newest.recur(input, true);
    return newest.declareStates(INPUT, ".first").withHead().file();
  }

  private byte[] file() {
    return new ProtobufWriter()
        .numbers(1, IR_VERSION)
        .message(7, graph)
        .message(8, new ProtobufWriter().numbers(2, OPSET))
        .toBytes();
  }

  private void recur(long[] input, boolean resumes) {
    graph.message(INPUT, value("frames", input));
    String maps = node("Relu", List.of(node("Conv", withWeights("frames", "conv"))));
    String steps = node("Transpose", List.of(maps), attribute("perm", INTEGERS, 2, 0, 1));
    gru("encoder", steps, network.shape().encoder(), "states", resumes);
    String squeezed = node("Squeeze", List.of("states", axis()));
    gru("decoder", squeezed, network.shape().decoder(), "", resumes);
  }

  private OnnxGraph declareStates(int field, String suffix) {
    graph
        .message(field, value("encoder" + suffix, 1, 1, network.shape().encoder()))
        .message(field, value("decoder" + suffix, 1, 1, network.shape().decoder()));
    return this;
  }

  private OnnxGraph withHead() {
    String hidden =
        node("Relu", List.of(linear("hidden", node("Flatten", List.of("decoder.last")))));
    String logits = linear("output", hidden);
    graph.message(OUTPUT, value(logits, 1, network.shape().outputs()));
    return this;
  }

  private String linear(String layer, String input) {
    return node("Gemm", withWeights(input, layer), attribute("transB", INTEGER, 1));
  }

  private void gru(String layer, String input, int units, String states, boolean resumes) {
    float[] fromInput = gates(layer + ".weight_ih");
    float[] biases = new float[6 * units];
    System.arraycopy(gates(layer + ".bias_ih"), 0, biases, 0, 3 * units);
    System.arraycopy(gates(layer + ".bias_hh"), 0, biases, 3 * units, 3 * units);
    add(
        "GRU",
        List.of(
            input,
            constant(layer + ".W", fromInput, 1, 3L * units, fromInput.length / (3L * units)),
            constant(layer + ".R", gates(layer + ".weight_hh"), 1, 3L * units, units),
            constant(layer + ".B", biases, 1, biases.length),
            "",
            resumes ? layer + ".first" : ""),
        List.of(states, layer + ".last"),
        attribute("hidden_size", INTEGER, units),
        attribute("linear_before_reset", INTEGER, 1));
  }

  /** PyTorch orders the gates r, z, n, and ONNX z, r, n. */
  private float[] gates(String name) {
    float[] values = network.weight(name).values();
    float[] swapped = values.clone();
    int gate = values.length / 3;
    System.arraycopy(values, gate, swapped, 0, gate);
    System.arraycopy(values, 0, swapped, gate, gate);
    return swapped;
  }

  private List<String> withWeights(String input, String layer) {
    return List.of(input, weight(layer + ".weight"), weight(layer + ".bias"));
  }

  private String weight(String name) {
    Tensor tensor = network.weight(name);
    return constant(name, tensor.values(), tensor.shape().stream().mapToLong(n -> n).toArray());
  }

  private String constant(String name, float[] values, long... shape) {
    ByteBuffer raw = ByteBuffer.allocate(values.length * Float.BYTES);
    raw.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    graph.message(
        5,
        new ProtobufWriter()
            .numbers(1, shape)
            .numbers(2, FLOAT32)
            .texts(8, name)
            .bytes(9, raw.array()));
    return name;
  }

  /** The axis of a GRU's directions, as a tensor of one int64. */
  private String axis() {
    graph.message(
        5, new ProtobufWriter().numbers(1, 1).numbers(2, 7).numbers(7, 1).texts(8, "axis"));
    return "axis";
  }

  private String node(String operator, List<String> inputs, ProtobufWriter... attributes) {
    String output = operator + nodes++;
    add(operator, inputs, List.of(output), attributes);
    return output;
  }

  private void add(
      String operator, List<String> inputs, List<String> outputs, ProtobufWriter... attributes) {
    ProtobufWriter node =
        new ProtobufWriter()
            .texts(1, inputs.toArray(String[]::new))
            .texts(2, outputs.toArray(String[]::new))
            .texts(4, operator);
    for (ProtobufWriter attribute : attributes) {
      node.message(5, attribute);
    }
    graph.message(1, node);
  }

  private static ProtobufWriter attribute(String name, int type, long... values) {
    return new ProtobufWriter()
        .texts(1, name)
        .numbers(type == INTEGER ? 3 : 8, values)
        .numbers(20, type);
  }

  private static ProtobufWriter value(String name, long... sizes) {
    ProtobufWriter shape = new ProtobufWriter();
    for (long size : sizes) {
      shape.message(1, new ProtobufWriter().numbers(1, size));
    }
    ProtobufWriter tensor = new ProtobufWriter().numbers(1, FLOAT32).message(2, shape);
    return new ProtobufWriter().texts(1, name).message(2, new ProtobufWriter().message(1, tensor));
  }
}

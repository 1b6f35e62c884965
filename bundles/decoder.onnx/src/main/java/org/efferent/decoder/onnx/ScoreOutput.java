package org.efferent.decoder.onnx;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxMap;
import ai.onnxruntime.OnnxSequence;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.SequenceInfo;
import ai.onnxruntime.TensorInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * The output that holds a model's scores: the first, or the one after a label as skl2onnx has it.
 *
 * @param name the output's
 * @param names the profile's, in the order that the scores are wanted
 * @param classes the model's, in the order of its scores; empty if it does not name them
 */
record ScoreOutput(String name, List<String> names, List<String> classes) {

  /** Chooses the output, or refuses. */
  static ScoreOutput among(List<NodeInfo> outputs, List<String> names, List<String> classes) {
    NodeInfo first = outputs.get(0);
    if (holdsScores(first)) {
      return new ScoreOutput(first.getName(), names, List.of());
    }
    if (outputs.size() < 2 || !holdsScores(outputs.get(1))) {
      throw new RefusedException(
          "the model's first output is %s; export it with float32 scores, and no argmax",
          first.getInfo() instanceof TensorInfo tensor
              ? tensor.type.name().toLowerCase(Locale.ROOT)
              : "no tensor");
    }
    if (!classes.isEmpty() && !Set.copyOf(classes).equals(Set.copyOf(names))) {
      throw new RefusedException(
          "the model's classes are %s; set names to those, in any order",
          Messages.quote(String.join(", ", classes)));
    }
    return new ScoreOutput(outputs.get(1).getName(), names, classes);
  }

  private static boolean holdsScores(NodeInfo output) {
    return output.getInfo() instanceof TensorInfo tensor
        ? tensor.type == OnnxJavaType.FLOAT
        : output.getInfo() instanceof SequenceInfo maps
            && maps.sequenceOfMaps
            && maps.mapInfo.valueType == OnnxJavaType.FLOAT;
  }

  /** A score for each name. */
  float[] read(OnnxValue value) throws OrtException {
    if (value instanceof OnnxSequence maps) {
      return unzip(maps);
    }
    OnnxTensor tensor = (OnnxTensor) value;
    requireOneEach(Arrays.stream(tensor.getInfo().getShape()).boxed().toList());
    float[] given = new float[names.size()];
    tensor.getFloatBuffer().get(given);
    float[] scores = given.clone();
    for (int i = 0; i < scores.length && !classes.isEmpty(); i++) {
      scores[i] = given[classes.indexOf(names.get(i))];
    }
    return scores;
  }

  /** A zip map comes in no order. Numbered classes are taken from the least up. */
  private float[] unzip(OnnxSequence sequence) throws OrtException {
    List<? extends OnnxValue> maps = sequence.getValue();
    try {
      Map<Object, Object> byClass = new TreeMap<>();
      for (OnnxValue map : maps) {
        byClass.putAll(((OnnxMap) map).getValue());
      }
      requireOneEach(List.of((long) maps.size(), (long) byClass.size()));
      List<Object> rising = new ArrayList<>(byClass.values());
      List<String> keys = byClass.keySet().stream().map(String::valueOf).toList();
      boolean named = !classes.isEmpty() && keys.containsAll(names);
      float[] scores = new float[names.size()];
      for (int i = 0; i < scores.length; i++) {
        scores[i] = (Float) rising.get(named ? keys.indexOf(names.get(i)) : i);
      }
      return scores;
    } finally {
      maps.forEach(OnnxValue::close);
    }
  }

  private void requireOneEach(List<Long> shape) {
    if (shape.stream().reduce(1L, (a, b) -> a * b) != names.size()) {
      throw new RefusedException(
          "the model gives %s, and names calls for 1 x %d; give one name for each value",
          InputShape.words(shape), names.size());
    }
  }
}

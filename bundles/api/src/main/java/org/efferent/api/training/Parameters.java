package org.efferent.api.training;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;

/**
 * What one stage learnt, as it is kept in a model file.
 *
 * @param truth what was to be decoded
 * @param tensors numbers, by name
 * @param texts anything else, by name
 */
public record Parameters(Signal truth, Map<String, Tensor> tensors, Map<String, String> texts) {

  /** In {@link #tensor}, a dimension of any size. */
  public static final int ANY = -1;

  /** Copies the maps. */
  public Parameters {
    tensors = Collections.unmodifiableMap(new TreeMap<>(tensors));
    texts = Collections.unmodifiableMap(new TreeMap<>(texts));
  }

  /** These parameters and one more tensor. */
  public Parameters with(String name, Tensor tensor) {
    Map<String, Tensor> more = new TreeMap<>(tensors);
    more.put(name, tensor);
    return new Parameters(truth, more, texts);
  }

  /** These parameters and one more text. */
  public Parameters with(String name, String text) {
    Map<String, String> more = new TreeMap<>(texts);
    more.put(name, text);
    return new Parameters(truth, tensors, more);
  }

  /** A tensor that must have the given shape, or a refusal. */
  public Tensor tensor(String name, int... shape) {
    Tensor tensor = tensors.get(name);
    if (tensor == null) {
      throw missing(name);
    }
    List<Integer> stored = tensor.shape();
    boolean fits = stored.size() == shape.length;
    for (int d = 0; fits && d < shape.length; d++) {
      fits = shape[d] == ANY || shape[d] == stored.get(d);
    }
    if (!fits) {
      throw new RefusedException(
          "the model's %s has the shape %s, which does not fit this stage; train it again",
          name, stored);
    }
    return tensor;
  }

  /** A text that must be there, or a refusal. */
  public String text(String name) {
    String text = texts.get(name);
    if (text == null) {
      throw missing(name);
    }
    return text;
  }

  private static RefusedException missing(String name) {
    return new RefusedException("the model lacks this stage's %s; train it again", name);
  }
}

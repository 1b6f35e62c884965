package org.efferent.decoder.neural.feedforward;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.efferent.api.training.Parameters;

/**
 * What sets one stateless network apart from another.
 *
 * @param name the architecture's, such as {@code cnn}
 * @param frameShape how the architecture takes one frame
 * @param tensors the shape of each weight, by PyTorch's names
 * @param runner from a model, the Java code that turns a scaled frame into logits
 */
public record FrameNetwork(
    String name,
    List<Integer> frameShape,
    Map<String, List<Integer>> tensors,
    Function<Parameters, BiConsumer<float[], float[]>> runner) {}

package org.efferent.api.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** One recording, as it reaches the stage being fitted. */
@ProviderType
public interface Take {

  /** The recording's name, for messages. */
  String name();

  /** Shows every frame in order, holding none in memory. It may be called again. */
  void forEach(Visitor visitor);

  /** Copies of every frame in order, those with unknown truth included. */
  default List<Example> examples() {
    List<Example> examples = new ArrayList<>();
    forEach(
        (frame, length, truth) ->
            examples.add(new Example(Arrays.copyOf(frame, length), truth.clone())));
    return examples;
  }

  /** Sees the frames of a take. */
  @FunctionalInterface
  interface Visitor {

    /**
     * Reads a frame. The arrays are valid only during the call.
     *
     * @param length how many of the frame's values are in use: all, but for a whole gesture
     * @param truth as in {@link Example#truth}
     */
    void visit(float[] frame, int length, float[] truth);
  }
}

package org.efferent.training.djl;

import ai.djl.ndarray.NDArray;

/** A network's forward pass. Each is a stateless {@code @Component} in this bundle. */
interface Architecture {
  /** What an objective calls it. */
  String name();

  /** The logits, or a regressor's values. */
  NDArray forward(ForwardPass pass);
}

package org.efferent.api;

/** Takes the blocks that a stage gives. */
@FunctionalInterface
public interface Sink {

  /** Reads a block, which is valid only during the call. */
  void accept(Block block);
}

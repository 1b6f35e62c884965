package org.efferent.dsp.feature;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One or more numbers that describe one channel's window. */
sealed interface Feature {

  /** As the field writes it, in capitals. */
  String name();

  /**
   * One number that needs no working memory.
   *
   * @param formula must not allocate, and must be finite for any finite window
   */
  record Direct(String name, ToDoubleFunction<ChannelWindow> formula) implements Feature {}

  /**
   * Results of an analysis. Features that hold the same {@code analysis} share one run of it.
   *
   * @param result the index of the one that is meant, or {@link #ALL}
   */
  record Derived(
      String name, Function<WindowAnalysis.Dimensions, WindowAnalysis> analysis, int result)
      implements Feature {
    static final int ALL = -1;
  }
}

package org.efferent.dsp.feature;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Work on one channel's window that gives several numbers, or needs arrays of its own. */
interface WindowAnalysis {

  /**
   * What an analysis may depend on.
   *
   * @param rows the most samples in a window
   * @param channels how many electrodes there are
   * @param rateHz of the samples
   * @param threshold the step that WAMP counts beyond
   */
  record Dimensions(int rows, int channels, double rateHz, double threshold) {}

  /** How many results there are. */
  int size();

  /** Sets each result to a finite number, without allocating. Channels come in order. */
  void analyse(ChannelWindow x, double[] results);

  /** A feature for each of an analysis's results, in their order. */
  static List<Feature> each(Function<Dimensions, WindowAnalysis> analysis, String... names) {
    return IntStream.range(0, names.length)
        .<Feature>mapToObj(i -> new Feature.Derived(names[i], analysis, i))
        .toList();
  }

  /** One feature that holds all of an analysis's results. */
  static Feature whole(Function<Dimensions, WindowAnalysis> analysis, String name) {
    return new Feature.Derived(name, analysis, Feature.Derived.ALL);
  }
}

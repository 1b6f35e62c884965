package org.efferent.dsp.feature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.efferent.dsp.Floats;

/** The chosen features as one formula for each row of the output. */
final class FeatureFormulas {
  private final Run[] runs;
  private final Row[] rows;

  private record Run(WindowAnalysis analysis, double[] results) {}

  private record Row(ToDoubleFunction<ChannelWindow> formula) {}

  FeatureFormulas(List<Feature> features, WindowAnalysis.Dimensions dimensions) {
    Map<Function<WindowAnalysis.Dimensions, WindowAnalysis>, Run> shared = new HashMap<>();
    List<Row> listed = new ArrayList<>();
    for (Feature feature : features) {
      if (feature instanceof Feature.Direct direct) {
        listed.add(new Row(direct.formula()));
      } else if (feature instanceof Feature.Derived derived) {
        double[] results =
            shared.computeIfAbsent(derived.analysis(), make -> run(make.apply(dimensions))).results;
        for (int i = 0; i < results.length; i++) {
          int index = i;
          if (derived.result() == Feature.Derived.ALL || derived.result() == index) {
            listed.add(new Row(x -> results[index]));
          }
        }
      }
    }
    runs = shared.values().toArray(Run[]::new);
    rows = listed.toArray(Row[]::new);
  }

  /** How many values a channel gives. */
  int size() {
    return rows.length;
  }

  /** Writes one column of a frame that has so many. */
  void write(ChannelWindow x, float[] out, int column, int columns) {
    for (Run run : runs) {
      run.analysis.analyse(x, run.results);
    }
    for (int r = 0; r < rows.length; r++) {
      out[r * columns + column] = Floats.saturated(rows[r].formula.applyAsDouble(x));
    }
  }

  private static Run run(WindowAnalysis analysis) {
    return new Run(analysis, new double[analysis.size()]);
  }
}

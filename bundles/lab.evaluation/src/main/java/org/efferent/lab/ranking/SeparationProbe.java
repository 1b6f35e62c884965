package org.efferent.lab.ranking;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.StageType;
import org.efferent.lab.Rankings.Score;

/** Stands in the decoder's place for one training, and measures what a decoder would be given. */
final class SeparationProbe implements Trainable<SeparationProbe.None> {
  private double index = Double.POSITIVE_INFINITY;
  private List<Score> channels = List.of();

  /** It has no settings. */
  public @interface None {}

  Part asDecoder() {
    return new Part("rank", new StageType("rank", "", List.of(), this), Map.of());
  }

  double index() {
    return index;
  }

  List<Score> channels() {
    return channels;
  }

  @Override
  public Class<None> settings() {
    return None.class;
  }

  @Override
  public Signal preview(None settings, Signal input, Signal truth) {
    if (truth.kind() == Kind.TRAJECTORY) {
      throw new RefusedException(
          "it compares classes, and these targets are continuous; use labels or 0/1 targets");
    }
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(None settings, Training training) {
    ClassClusters clusters = new ClassClusters(training.input(), training.takes());
    List<String> names = training.input().names();
    index = clusters.index();
    channels =
        IntStream.range(0, names.size())
            .mapToObj(c -> new Score(names.get(c), clusters.index(c)))
            .toList();
    return training.result();
  }

  @Override
  public Processor open(None settings, Signal input, Parameters fitted) {
    throw new UnsupportedOperationException("a ranking decodes nothing");
  }
}

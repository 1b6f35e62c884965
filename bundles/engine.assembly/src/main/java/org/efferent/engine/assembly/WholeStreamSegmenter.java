package org.efferent.engine.assembly;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Segmentation;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Transform;

/**
 * Stands in for a segmenter when each stream is one gesture. It keeps the segmenter's name and
 * settings, so that a model fitted behind either runs behind the other.
 */
final class WholeStreamSegmenter<S extends Annotation> implements Transform<S> {
  private static final int LEAST_ROOM = 1 << 14;
  private static final double LONGEST_MS = 30_000;

  private final Transform<S> segmenter;

  private WholeStreamSegmenter(Transform<S> segmenter) {
    this.segmenter = segmenter;
  }

  /** The stages, with a stand-in for the last that cuts the stream. */
  static List<Part> in(List<Part> dsp) {
    List<Part> parts = new ArrayList<>(dsp);
    for (int i = parts.size() - 1; i >= 0; i--) {
      Part part = parts.get(i);
      StageType type = part.type();
      if (type.service() instanceof Transform<?> stage
          && stage.segmentation() != Segmentation.NONE) {
        StageType standIn =
            new StageType(
                type.name(),
                type.description(),
                type.settings(),
                new WholeStreamSegmenter<>(stage));
        parts.set(i, new Part(part.id(), standIn, part.settings()));
        return List.copyOf(parts);
      }
    }
    throw new RefusedException(
        "--whole needs a window or onset stage in the pipeline's dsp setting; add one");
  }

  @Override
  public Class<S> settings() {
    return segmenter.settings();
  }

  @Override
  public Segmentation segmentation() {
    return Segmentation.GESTURES;
  }

  @Override
  public Processor open(S settings, Signal input) {
    int room = Math.max(LEAST_ROOM, input.framesIn(LONGEST_MS));
    Signal gestures = input.windows(Math.min(room, Signal.MAX_WIDTH / input.width()), 1);
    try (Processor usual = segmenter.open(settings, input)) {
      return new Gathering(gestures.withRate(usual.output().rateHz()), input.width());
    }
  }

  private static final class Gathering implements Processor {
    private final Signal output;
    private final Block result;
    private final int width;
    private int rows;
    private long newest;

    Gathering(Signal output, int width) {
      this.output = output;
      this.width = width;
      result = new Block(output, 1);
    }

    @Override
    public Signal output() {
      return output;
    }

    @Override
    public void process(Block in, Sink out) {
      if (rows + in.size() > output.rows()) {
        throw new RefusedException(
            "a gesture may have %d samples at most; cut the file, or leave out --whole",
            output.rows());
      }
      for (int i = 0; i < in.size(); i++) {
        System.arraycopy(in.frame(i), 0, result.frame(0), rows++ * width, width);
        newest = in.sample(i);
      }
    }

    @Override
    public void finish(Sink out) {
      if (rows > 0) {
        result.add(newest, rows);
        rows = 0;
        result.flushTo(out);
      }
    }
  }
}

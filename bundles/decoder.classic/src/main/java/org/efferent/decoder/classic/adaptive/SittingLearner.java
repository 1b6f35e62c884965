package org.efferent.decoder.classic.adaptive;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Picks out steady half-seconds, remembers them, and fits the sitting again when they are news. */
final class SittingLearner {
  private static final double HALF_STRETCH_MS = 250;

  /** A stretch is steady if its halves lie within this squared distance of each other. */
  private static final double STEADY = 1.5;

  /** It fits again once the prototypes have moved by this share of a step, all told. */
  private static final double NEWS = 0.5;

  final SittingFit fit;
  private final SittingMemory memory;
  private final SlipDetector slips;
  private final int halfFrames;
  private final double[] older;
  private final double[] newer;
  private int frames;
  private int lastSlot = SittingMemory.NONE;
  private double news;

  SittingLearner(AdaptiveModel model, double rateHz) {
    memory = new SittingMemory(model);
    fit = new SittingFit(model, memory);
    slips = new SlipDetector(model, memory, fit);
    halfFrames = (int) Math.max(1, Math.round(HALF_STRETCH_MS * rateHz / 1000));
    older = new double[model.directions];
    newer = new double[model.directions];
  }

  /** Learns from the next point, and says whether the fit has changed. */
  boolean hear(double[] point) {
    DenseVectors.addScaled(newer, 1.0 / halfFrames, point);
    if (++frames % halfFrames != 0) {
      return false;
    }
    if (frames > halfFrames) {
      frames = halfFrames;
      remember();
    }
    DenseVectors.copy(newer, older);
    Arrays.fill(newer, 0);
    if (news < NEWS) {
      return false;
    }
    news = 0;
    int before = fit.best().placement;
    fit.refit();
    if (slips.forgetsSlip(before)) {
      fit.refit();
    }
    memory.assign(fit.best().shares);
    return true;
  }

  private void remember() {
    if (memory.distance(older, newer) < STEADY) {
      for (int k = 0; k < older.length; k++) {
        older[k] = (older[k] + newer[k]) / 2;
      }
      lastSlot = memory.remember(older, lastSlot);
      news += 1 / memory.count(lastSlot);
    } else {
      lastSlot = SittingMemory.NONE;
    }
  }

  /** Drops the stretch in progress, as the next point does not follow from the last. */
  void breakOff() {
    frames = 0;
    lastSlot = SittingMemory.NONE;
    Arrays.fill(older, 0);
    Arrays.fill(newer, 0);
  }

  void reset() {
    breakOff();
    news = 0;
    memory.reset();
    fit.refit();
  }

  /** How many values {@link #save} writes. */
  int size() {
    return 3 + 2 * older.length + memory.size() + fit.size();
  }

  void save(DoubleBuffer out) {
    out.put(frames).put(lastSlot).put(news).put(older).put(newer);
    memory.save(out);
    fit.save(out);
  }

  void load(DoubleBuffer in) {
    frames = (int) in.get();
    lastSlot = (int) in.get();
    news = in.get();
    in.get(older).get(newer);
    memory.load(in);
    fit.load(in);
  }
}

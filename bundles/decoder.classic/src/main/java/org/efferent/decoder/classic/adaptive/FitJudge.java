package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.FitCheck;

/** Says how sure the fit is and what it found. The control thread judges, and any thread reads. */
final class FitJudge {

  /** Placements within this share of the circle count as one finding. */
  private static final double ALIKE = 0.1;

  private static final double SURE = 0.8;
  private static final double HOLD_BELOW = 0.5;
  private static final int MOST_WANTED = 3;

  // A verdict is packed into a long, so that a reader never sees half of one.
  private static final int BITS = 10;
  private static final int MASK = (1 << BITS) - 1;

  private static final List<String> NUMBERS =
      List.of("half an", "one", "one and a half", "two", "two and a half", "three");

  private final AdaptiveModel model;
  private final SittingFit fit;
  private final double[] worth;
  private volatile long verdict;
  private int rival;

  FitJudge(AdaptiveModel model, SittingFit fit) {
    this.model = model;
    this.fit = fit;
    worth = new double[model.classes];
    judge();
  }

  /** Judges the present fit. */
  void judge() {
    PlacementFit best = fit.best();
    double sureness = 0;
    rival = 0;
    for (int i = 0; i < fit.fits.length; i++) {
      if (model.placements.apart(fit.fits[i].placement, best.placement) < ALIKE) {
        sureness += Math.exp(fit.fits[i].score);
      } else if (rival == 0) {
        rival = i;
      }
    }
    double heard = 0;
    for (int c = 0; c < worth.length; c++) {
      heard += c == model.rest ? 0 : Math.min(1, best.heard[c]);
      worth[c] = c == model.rest ? -1 : telling(c) / (1 + 4 * best.heard[c]);
    }
    // Until a gesture has been heard there is only the prior, which is no reason to hold.
    boolean unheard = heard < 0.2;
    long packed = unheard || sureness < SURE ? wanted() : 0;
    rival = unheard || sureness >= HOLD_BELOW ? 0 : rival;
    packed = packed << BITS | (unheard ? 0 : Math.max(1, Math.round(100 * sureness)));
    packed = packed << BITS | best.placement;
    verdict = packed << 1 | (rival > 0 ? 1 : 0);
  }

  /** The classes that are worth most, each counted from one, packed. */
  private long wanted() {
    long packed = 0;
    for (int i = 0; i < MOST_WANTED; i++) {
      int state = DenseVectors.largest(worth);
      packed = packed << BITS | (worth[state] >= 0 ? state + 1 : 0);
      worth[state] = -1;
    }
    return packed;
  }

  /** How far a class lies under the best placement from every class under the next best. */
  private double telling(int state) {
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < worth.length; c++) {
      if (rival > 0 || c != state) {
        least = Math.min(least, fit.fits[rival].densities[c].distance(fit.best().means[state]));
      }
    }
    return least;
  }

  /** While the fit is too unsure to move on, the place of the best fit that differs; else 0. */
  int rival() {
    return rival;
  }

  FitCheck report() {
    long packed = verdict;
    boolean holding = (packed & 1) != 0;
    int placement = (int) (packed >> 1) & MASK;
    int percent = (int) (packed >> (1 + BITS)) & MASK;
    List<String> wanted = new ArrayList<>();
    for (int i = MOST_WANTED + 1; i > 1; i--) {
      int state = (int) (packed >> (1 + i * BITS)) & MASK;
      if (state > 0) {
        wanted.add(model.states.name(state - 1));
      }
    }
    String finding = percent == 0 ? "no gesture heard yet" : finding(placement);
    return new FitCheck(percent / 100.0, finding, holding, wanted);
  }

  private String finding(int placement) {
    if (placement == RingPlacements.UNTOUCHED) {
      return "as calibrated";
    }
    double turn = model.placements.turn(placement);
    int halves = (int) Math.round(2 * Math.abs(turn) - 0.01);
    String amount = halves > 0 && halves <= NUMBERS.size() ? NUMBERS.get(halves - 1) : "";
    String turned =
        "turned by about "
            + (amount.isEmpty() ? Integer.toString((halves + 1) / 2) : amount)
            + (halves > 2 ? " electrodes" : " electrode");
    if (model.placements.isMirrored(placement)) {
      return "upside down, or on the other arm";
    }
    return halves == 0 ? "in place, but the signals have drifted" : turned;
  }
}

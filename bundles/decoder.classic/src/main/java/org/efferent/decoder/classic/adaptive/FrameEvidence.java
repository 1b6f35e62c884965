package org.efferent.decoder.classic.adaptive;

import java.util.Arrays;

/** What one frame says of each class in the sitting as fitted, and how it looked in calibration. */
final class FrameEvidence {

  /** The weight of the calibration's own discriminant while the band is surely not turned. */
  private static final double DISCRIMINANT_SHARE = 0.4;

  private static final double LEAST_SHARE = 1e-300;

  /** The frame in the model's directions. */
  final double[] point;

  /** The probability of each class, from this frame alone. */
  final double[] shares;

  final MissingFeatures missing;
  private final AdaptiveModel model;
  private final SittingFit fit;
  private final double[][] logs;
  private final double[] frame;
  private final double[] filled;
  private final double[] mean;
  private final double[] calibrated;
  private final double[] turned;
  private final double[] drifts;

  FrameEvidence(AdaptiveModel model, SittingFit fit) {
    this.model = model;
    this.fit = fit;
    missing = new MissingFeatures(model);
    point = new double[model.directions];
    filled = new double[model.directions];
    mean = new double[model.directions];
    drifts = new double[model.classes];
    shares = new double[model.classes];
    logs = new double[fit.fits.length][model.classes];
    frame = new double[model.precision.length];
    calibrated = new double[frame.length];
    turned = new double[frame.length];
  }

  void read(float[] features) {
    for (int i = 0; i < frame.length; i++) {
      frame[i] = features[i];
    }
    if (!missing.isEmpty()) {
      missing.begin(frame);
    }
    DenseVectors.multiply(model.basis, frame, point);
    double top = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < fit.live(); i++) {
      for (int c = 0; c < shares.length; c++) {
        logs[i][c] = fit.fits[i].score + model.logFrequency[c] + logDensity(fit.fits[i], c);
        top = Math.max(top, logs[i][c]);
      }
    }
    double total = 0;
    for (int c = 0; c < shares.length; c++) {
      shares[c] = 0;
      for (int i = 0; i < fit.live(); i++) {
        shares[c] += Math.exp(logs[i][c] - top);
      }
      total += shares[c];
    }
    for (int c = 0; c < shares.length; c++) {
      shares[c] /= total;
    }
    // The discriminant is so sure of itself that on a turned band even a little of it would win.
    boolean unturned = fit.best().placement <= RingPlacements.PUT_BACK;
    if (unturned && missing.isEmpty() && model.discriminant.length > 0) {
      heedDiscriminant();
    }
  }

  /** A fixed second opinion keeps an adapted class from straying into its neighbour. */
  private void heedDiscriminant() {
    double weight = 0;
    for (PlacementFit placed : fit.fits) {
      weight += placed.placement <= RingPlacements.PUT_BACK ? Math.exp(placed.score) : 0;
    }
    weight *= DISCRIMINANT_SHARE;
    for (int c = 0; c < shares.length; c++) {
      double linear = DenseVectors.dot(model.discriminant[c], frame) + model.biases[c];
      shares[c] =
          (1 - weight) * Math.log(shares[c] + LEAST_SHARE)
              + weight * (linear + model.logFrequency[c]);
    }
    DenseVectors.softmax(shares);
  }

  private double logDensity(PlacementFit placed, int state) {
    ClassDensity density = placed.densities[state];
    if (missing.isEmpty()) {
      return density.logDensity(point);
    }
    double outside = missing.fill(point, placed.means[state], filled);
    return density.logDensity(filled) - outside / 2;
  }

  /** Whether the best fit and another take the frame for different classes. */
  boolean isDisputedBy(int rival) {
    return rival < fit.live() && DenseVectors.largest(logs[0]) != DenseVectors.largest(logs[rival]);
  }

  /** Gives the frame with the turn and the drift undone, and any missing features filled in. */
  void moveBack(float[] out) {
    PlacementFit best = fit.best();
    Arrays.fill(mean, 0);
    Arrays.fill(filled, 0);
    Arrays.fill(calibrated, 0);
    for (int c = 0; c < shares.length; c++) {
      DenseVectors.addScaled(mean, shares[c], best.means[c]);
      DenseVectors.addScaled(filled, shares[c], model.expected[best.placement][c]);
      DenseVectors.addScaled(calibrated, shares[c], model.means[c]);
    }
    if (!missing.isEmpty()) {
      missing.fillFrame(mean, frame);
    }
    for (int k = 0; k < mean.length; k++) {
      DenseVectors.addScaled(frame, filled[k] - mean[k], model.patterns[k]);
    }
    model.placements.apply(best.placement, calibrated, turned);
    int[] sources = model.placements.nearestWhole(best.placement);
    for (int i = 0; i < out.length; i++) {
      double value = calibrated[sources[i]] + frame[i] - turned[i];
      out[sources[i]] = (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
    }
  }

  /**
   * Puts back, in the frame that {@link #moveBack} last gave, the drift far beyond that of the
   * median movement. Electrodes that move shift every movement, whereas an untrained one that was
   * learnt as a class shifts that class alone.
   */
  void keepUnsharedDrift(float[] moved) {
    PlacementFit best = fit.best();
    for (int c = 0; c < drifts.length; c++) {
      double[] expected = model.expected[best.placement][c];
      drifts[c] = c == model.rest ? Double.MAX_VALUE : distance(best.means[c], expected);
    }
    Arrays.sort(drifts);
    double shared = drifts[(drifts.length - 2) / 2];
    double own = distance(mean, filled);
    int[] sources = model.placements.nearestWhole(best.placement);
    for (int k = 0; own > shared && k < mean.length; k++) {
      double step = (1 - shared * shared / (own * own)) * (mean[k] - filled[k]);
      for (int i = 0; i < moved.length; i++) {
        moved[sources[i]] += (float) (step * model.patterns[k][i]);
      }
    }
  }

  private static double distance(double[] from, double[] to) {
    double squares = 0;
    for (int k = 0; k < from.length; k++) {
      squares += (to[k] - from[k]) * (to[k] - from[k]);
    }
    return Math.sqrt(squares);
  }
}

package org.efferent.decoder.classic;

import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.classic.scaling.Standardiser;

/** A decoder that works in the units of the {@link StandardisedSample} that it learnt from. */
public abstract class StandardisedDecoding extends FeatureDecoding {
  private final Standardiser inputs;
  private final Standardiser outputs;
  private final Kind kind;
  private final List<Channel> targets;
  private final double[] standard;
  private final double[] scores;

  /** A decoder whose parameters grew from {@link StandardisedSample#scalings}. */
  protected StandardisedDecoding(Signal input, Parameters fitted) {
    super(input, fitted.truth());
    kind = fitted.truth().kind();
    targets = fitted.truth().channels();
    standard = new double[input.width()];
    scores = new double[targets.size()];
    inputs = Standardiser.load(Standardiser.FEATURES, fitted, standard.length);
    outputs = Standardiser.load(Standardiser.TARGETS, fitted, scores.length);
  }

  /** Sets each class's odds, each activation's probability or each standardised target. */
  protected abstract void score(double[] features, double[] into);

  /** Turns the logarithms of odds into odds, of which the best is 1. */
  protected static void exponentiate(double[] logarithms) {
    double best = Double.NEGATIVE_INFINITY;
    for (double logarithm : logarithms) {
      best = Math.max(best, logarithm);
    }
    for (int k = 0; k < logarithms.length; k++) {
      logarithms[k] = Math.exp(logarithms[k] - best);
    }
  }

  /** The probability with these log-odds. */
  protected static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  /** The sum of products of {@code values} with as many weights from {@code start} on. */
  protected static double dot(float[] weights, int start, double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[start + i] * values[i];
    }
    return sum;
  }

  @Override
  final void decide(float[] features, float[] out) {
    inputs.standardise(features, standard);
    score(standard, scores);
    if (kind == Kind.CLASSES) {
      LinearModel.normalise(scores, out);
      return;
    }
    for (int k = 0; k < out.length; k++) {
      double low = kind == Kind.ACTIVATIONS ? 0 : targets.get(k).low();
      double high = kind == Kind.ACTIVATIONS ? 1 : targets.get(k).high();
      out[k] = saturated(Math.max(low, Math.min(high, outputs.restore(k, scores[k]))));
    }
  }
}

package org.efferent.dsp.feature;

import static org.efferent.dsp.feature.Autoregression.ORDER;

import java.util.List;

/** Autoregressive coefficients, and the cepstra that follow from them. */
final class LinearPrediction implements WindowAnalysis {
  static final List<Feature> FEATURES =
      List.of(
          WindowAnalysis.whole(
              dimensions -> new LinearPrediction(dimensions, Form.COEFFICIENTS), "AR"),
          WindowAnalysis.whole(
              dimensions -> new LinearPrediction(dimensions, Form.EMG_CEPSTRUM), "CC"),
          WindowAnalysis.whole(
              dimensions -> new LinearPrediction(dimensions, Form.CEPSTRUM), "CEPS"));

  private enum Form {
    COEFFICIENTS,
    /** The recursion of LibEMG's reference values, with the newest coefficient in every term. */
    EMG_CEPSTRUM,
    CEPSTRUM
  }

  private final Form form;
  private final Autoregression model = new Autoregression();
  private final double[] samples;
  private final double[] coefficients = new double[ORDER];

  private LinearPrediction(Dimensions dimensions, Form form) {
    this.form = form;
    samples = new double[dimensions.rows()];
  }

  @Override
  public int size() {
    return ORDER;
  }

  @Override
  public void analyse(ChannelWindow x, double[] results) {
    model.fit(samples, x.copyTo(samples), coefficients);
    for (int p = 0; p < ORDER; p++) {
      results[p] = form == Form.COEFFICIENTS ? coefficients[p] : cepstral(p, results);
    }
  }

  private double cepstral(int p, double[] earlier) {
    double sum = coefficients[p];
    for (int l = 0; l < p; l++) {
      double coefficient = coefficients[form == Form.CEPSTRUM ? l : p];
      sum += (1 - (l + 1.0) / (p + 1)) * coefficient * earlier[p - l - 1];
    }
    return -sum;
  }
}

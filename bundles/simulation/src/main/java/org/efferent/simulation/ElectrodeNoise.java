package org.efferent.simulation;

import java.util.SplittableRandom;

/** What electrodes add to a signal: white noise, mains hum, and an offset that drifts. */
final class ElectrodeNoise {
  private static final double DRIFT_SECONDS = 10;
  private static final double DRIFT_SHARE = 0.1;
  private static final double THIRD_HARMONIC = 0.15;

  private final SplittableRandom random;
  private final double noiseUv;
  private final double radiansPerSample;
  private final double harmonic;
  private final double driftKept;
  private final double driftStepUv;
  private final double[] humUv;
  private final double[] offsetUv;
  private final double[] driftUv;
  private double phase;

  ElectrodeNoise(SimulatedSource.Config settings, SplittableRandom random) {
    this.random = random;
    double rateHz = settings.rate_hz();
    noiseUv = settings.noise_uv();
    radiansPerSample = 2 * Math.PI * settings.mains_hz() / rateHz;
    harmonic = 3 * settings.mains_hz() < rateHz / 2 ? THIRD_HARMONIC : 0;
    driftKept = Math.exp(-1 / (DRIFT_SECONDS * rateHz));
    driftStepUv = DRIFT_SHARE * settings.offset_uv() * Math.sqrt(1 - driftKept * driftKept);
    phase = random.nextDouble(2 * Math.PI);
    humUv = new double[settings.channels()];
    offsetUv = new double[humUv.length];
    driftUv = new double[humUv.length];
    for (int c = 0; c < humUv.length; c++) {
      humUv[c] = settings.mains_uv() * random.nextDouble(0.7, 1.3);
      offsetUv[c] = settings.offset_uv() * random.nextGaussian();
    }
  }

  void addTo(float[] sample) {
    phase = (phase + radiansPerSample) % (2 * Math.PI);
    double hum = Math.sin(phase) + harmonic * Math.sin(3 * phase);
    for (int c = 0; c < sample.length; c++) {
      driftUv[c] = driftKept * driftUv[c] + driftStepUv * random.nextGaussian();
      double noise = noiseUv * random.nextGaussian();
      sample[c] += (float) (offsetUv[c] + driftUv[c] + humUv[c] * hum + noise);
    }
  }
}

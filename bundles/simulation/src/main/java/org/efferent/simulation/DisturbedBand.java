package org.efferent.simulation;

import java.util.SplittableRandom;
import org.efferent.lab.Disturbances;

/** Turns a sample's electrodes round the limb, and spoils one of them. */
final class DisturbedBand {
  private static final double LOOSE_UV = 300;

  private final SplittableRandom random;
  private final float[] worn;
  private final int rings;
  private final double radiansPerSample;
  private double phase;

  DisturbedBand(SimulatedSource.Config settings) {
    random = RandomStreams.INTERFERENCE.of(settings.seed());
    worn = new float[settings.channels()];
    rings = ElectrodeGeometry.rings(worn.length);
    radiansPerSample = 2 * Math.PI * settings.mains_hz() / settings.rate_hz();
  }

  void disturb(Disturbances now, float[] sample) {
    if (now.turn() != 0) {
      System.arraycopy(sample, 0, worn, 0, worn.length);
      for (int c = 0; c < worn.length; c++) {
        sample[c] = worn[Math.floorMod(c + now.turn() * rings, worn.length)];
      }
    }
    int failed = now.electrode() - 1;
    if (failed < worn.length) {
      sample[failed] =
          switch (now.fault()) {
            case none -> sample[failed];
            case flat -> 0;
            case loose -> loose();
          };
    }
  }

  private float loose() {
    phase = (phase + radiansPerSample) % (2 * Math.PI);
    return (float) (LOOSE_UV * (Math.sin(phase) + random.nextGaussian()));
  }
}

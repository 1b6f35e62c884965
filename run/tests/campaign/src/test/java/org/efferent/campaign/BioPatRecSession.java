package org.efferent.campaign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.dsp.filter.Decimate;
import org.efferent.testkit.Streams;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/**
 * One person of BioPatRec's recordings (Ortiz-Catalan et al. 2013), brought to a Cyton's 250 Hz.
 * Each of ten movements is made three times: three seconds on, three off.
 */
final class BioPatRecSession {
  static final int RATE_HZ = 250;
  static final int MOVEMENTS = 10;
  static final Signal SIGNAL = Signal.samples(RATE_HZ, 8);

  private static final int ELECTRODES = 4;
  private static final int RECORDED_HZ = 2000;

  /** The recordings are in amplified volts; this makes them the size of EMG in microvolts. */
  private static final int GAIN = 1000;

  private final float[][][] movements = new float[MOVEMENTS][][];

  BioPatRecSession(Path file) throws IOException {
    Matrix data = Mat5.readFromFile(file.toFile()).getStruct("recSession").getMatrix("tdata");
    int length = data.getDimensions()[0];
    Signal recorded = SIGNAL.withRate(RECORDED_HZ);
    Decimate.Config settings =
        Settings.bind(Decimate.Config.class, Map.of("factor", RECORDED_HZ / RATE_HZ));
    for (int m = 0; m < MOVEMENTS; m++) {
      float[][] samples = new float[length][SIGNAL.width()];
      for (int i = 0; i < length * ELECTRODES; i++) {
        samples[i % length][i / length] = GAIN * data.getFloat(m * length * ELECTRODES + i);
      }
      movements[m] = Streams.run(new Decimate().open(settings, recorded), recorded, samples);
    }
  }

  float[][] samples(int movement, double fromSeconds, double toSeconds) {
    return Arrays.copyOfRange(
        movements[movement], (int) (fromSeconds * RATE_HZ), (int) (toSeconds * RATE_HZ));
  }

  /**
   * When the third contraction begins: the first moment from which the RMS over 40 ms around it
   * stays, for 100 ms, a fifth of the way from that of the rest before to that of the contraction.
   */
  double onsetSeconds(int movement) {
    double rest = rms(samples(movement, 10, 11.5));
    double level = rest + 0.2 * (rms(samples(movement, 13, 14.5)) - rest);
    int above = 0;
    int sample = (int) (11.5 * RATE_HZ);
    for (; above < 0.1 * RATE_HZ; sample++) {
      boolean loud = rms(Arrays.copyOfRange(movements[movement], sample - 5, sample + 5)) > level;
      above = loud ? above + 1 : 0;
    }
    return (double) (sample - above) / RATE_HZ;
  }

  private static double rms(float[][] samples) {
    double squares = 0;
    for (int i = 1; i < samples.length; i++) {
      for (int c = 0; c < ELECTRODES; c++) {
        // Differences, so that an electrode's offset does not count.
        squares += Math.pow(samples[i][c] - samples[i - 1][c], 2);
      }
    }
    return Math.sqrt(squares / (samples.length - 1));
  }

  /** Samples that all have one label. */
  record Held(String name, float[][] samples) implements Recording {
    @Override
    public String format() {
      return "mat";
    }

    @Override
    public Signal signal() {
      return SIGNAL;
    }

    @Override
    public List<String> targets() {
      return List.of();
    }

    @Override
    public Cursor read() {
      return new Cursor() {
        private int index = -1;

        @Override
        public boolean next() {
          return ++index < samples.length;
        }

        @Override
        public long index() {
          return index;
        }

        @Override
        public float[] sample() {
          return samples[index];
        }

        @Override
        public String label() {
          return name;
        }

        @Override
        public float[] targets() {
          return new float[0];
        }

        @Override
        public void close() {}
      };
    }
  }
}

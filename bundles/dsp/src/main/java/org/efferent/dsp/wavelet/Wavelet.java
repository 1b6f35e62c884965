package org.efferent.dsp.wavelet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.dsp.Floats;
import org.efferent.dsp.RowProcessor;
import org.efferent.dsp.feature.Autoregression;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes each channel's window by its wavelet coefficients. */
@Component
public final class Wavelet implements Transform<Wavelet.Config> {
  private static final double LOG_FLOOR = 1e-12;

  /** The sets of features. */
  public enum FeatureSet {
    mean,
    energy,
    largest,
    singular,
    ar
  }

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.dsp.wavelet",
      name = "Efferent: wavelet features",
      description = "Describes each channel's window by its Daubechies 4 (db4) coefficients.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "Sets of features, in order: the mean size, the energy or the largest size of each"
                + " row of coefficients; the singular values of all rows; or the window's four"
                + " autoregressive coefficients.")
    FeatureSet[] names() default {FeatureSet.singular};

    @AttributeDefinition(
        description = "How often the band is halved. There is one row more than this.",
        min = "1",
        max = "10")
    int levels() default 3;

    @AttributeDefinition(description = "Whether every set but ar is given as its logarithm.")
    boolean logarithm() default true;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Processor open(Config settings, Signal input) {
    input.require("put a window stage before it", Kind.WINDOW);
    FeatureSet[] sets = Arrays.stream(settings.names()).distinct().toArray(FeatureSet[]::new);
    if (sets.length == 0) {
      throw new RefusedException("names is empty; name a set, such as singular");
    }
    List<Integer> shape = new ArrayList<>(input.shape());
    shape.set(0, Arrays.stream(sets).mapToInt(set -> size(set, settings.levels())).sum());
    Signal output =
        input
            .features(shape.toArray(Integer[]::new))
            .withChannels(input.names().stream().map(Channel::new).toList());
    return new Describer(sets, settings, input, output);
  }

  private static int size(FeatureSet set, int levels) {
    return set == FeatureSet.ar ? Autoregression.ORDER : levels + 1;
  }

  private static final class Describer extends RowProcessor {
    private final FeatureSet[] sets;
    private final int levels;
    private final boolean logarithm;
    private final int columns;
    private final Daubechies wavelet;
    private final Autoregression model = new Autoregression();
    private final double[] samples;
    private final double[] values;

    Describer(FeatureSet[] sets, Config settings, Signal input, Signal output) {
      super(output);
      this.sets = sets;
      levels = settings.levels();
      logarithm = settings.logarithm();
      columns = input.width() / input.rows();
      wavelet = new Daubechies(input.rows(), levels);
      samples = new double[input.rows()];
      values = new double[output.rows()];
    }

    @Override
    protected void compute(float[] in, int rows, float[] out) {
      for (int column = 0; column < columns; column++) {
        for (int i = 0; i < rows; i++) {
          samples[i] = in[i * columns + column];
        }
        int at = column;
        for (FeatureSet set : sets) {
          describe(set, rows);
          boolean logged = logarithm && set != FeatureSet.ar;
          for (int k = 0; k < size(set, levels); k++) {
            out[at] =
                Floats.saturated(logged ? Math.log(Math.max(LOG_FLOOR, values[k])) : values[k]);
            at += columns;
          }
        }
      }
    }

    private void describe(FeatureSet set, int count) {
      if (set == FeatureSet.ar) {
        model.fit(samples, count, values);
        return;
      }
      double[][] matrix = wavelet.transform(samples, count);
      if (set == FeatureSet.singular) {
        SingularValues.of(matrix, values);
        return;
      }
      for (int row = 0; row < matrix.length; row++) {
        values[row] = measure(set, matrix[row], wavelet.length(row));
      }
    }

    private static double measure(FeatureSet set, double[] row, int length) {
      if (set == FeatureSet.energy) {
        return SingularValues.dot(row, row);
      }
      double sum = 0;
      double largest = 0;
      for (double coefficient : row) {
        sum += Math.abs(coefficient);
        largest = Math.max(largest, Math.abs(coefficient));
      }
      return set == FeatureSet.mean ? sum / length : largest;
    }
  }
}

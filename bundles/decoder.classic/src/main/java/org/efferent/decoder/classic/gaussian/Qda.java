package org.efferent.decoder.classic.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.FloatTensors;
import org.efferent.decoder.classic.StandardisedSample;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Quadratic discriminant analysis, regularised after Friedman (1989). */
@Component
public final class Qda implements Trainable<Qda.Config> {
  private static final int MAX_FEATURES = 500;
  private static final long MOST_VALUES = 1 << 23;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.qda",
      name = "Efferent: quadratic discriminant analysis",
      description = "Gives class probabilities, or one for each finger, from a Gaussian a class.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "How far each class's covariance is drawn towards the pooled one. At 1 the model is"
                + " linear.",
        min = "0",
        max = "1")
    double pooling() default 0.5;

    @AttributeDefinition(
        description =
            "How far it is then drawn towards the identity. Raise it when there is little"
                + " training data.",
        min = "0.000001",
        max = "1")
    double shrinkage() default 0.01;

    @AttributeDefinition(
        description = "The most windows to learn from.",
        min = "10",
        max = "100000")
    int examples() default 20_000;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    Signal output = StandardisedSample.preview(input, truth, MAX_FEATURES);
    if (truth.kind() == Kind.TRAJECTORY) {
      throw new RefusedException(
          "QDA needs labels or 0/1 targets, and these are continuous; use efferent.decoder.kalman");
    }
    if ((long) QdaDecoding.count(truth) * input.width() * input.width() > MOST_VALUES) {
      throw new RefusedException(
          "%d outputs of %d features are too many for QDA; use fewer features, or LDA",
          truth.width(), input.width());
    }
    return output;
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    StandardisedSample sample = StandardisedSample.of(training, "Fitting QDA", settings.examples());
    int outputs = training.truth().width();
    List<Quadric> all = new ArrayList<>();
    if (training.truth().kind() == Kind.CLASSES) {
      all.addAll(
          rivals(
              settings, IntStream.range(0, outputs).mapToObj(k -> group(sample, k, 1)).toList()));
    } else {
      for (int k = 0; k < outputs; k++) {
        all.addAll(rivals(settings, List.of(group(sample, k, 0), group(sample, k, 1))));
      }
    }
    int width = training.input().width();
    double[][] centres = all.stream().map(Quadric::centre).toArray(double[][]::new);
    double[][] factors =
        all.stream().flatMap(q -> Arrays.stream(q.factor().getData())).toArray(double[][]::new);
    return sample
        .scalings()
        .with("centres", FloatTensors.of(centres, width))
        .with("factors", FloatTensors.of(factors, width))
        .with("bias", FloatTensors.of(all.stream().mapToDouble(Quadric::bias).toArray()));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new QdaDecoding(input, fitted);
  }

  /** The examples in which an output has a value. */
  private static Group group(StandardisedSample sample, int output, int value) {
    double[][] rows =
        IntStream.range(0, sample.features().length)
            .filter(i -> sample.targets()[i][output] == value)
            .mapToObj(i -> sample.features()[i].clone())
            .toArray(double[][]::new);
    double[] centre = new double[sample.features()[0].length];
    if (rows.length == 0) {
      return new Group(0, centre, MatrixUtils.createRealIdentityMatrix(centre.length));
    }
    Arrays.setAll(centre, i -> Arrays.stream(rows).mapToDouble(row -> row[i]).sum() / rows.length);
    for (double[] row : rows) {
      Arrays.setAll(row, i -> row[i] - centre[i]);
    }
    RealMatrix centred = new Array2DRowRealMatrix(rows, false);
    return new Group(
        (double) rows.length / sample.features().length,
        centre,
        CovarianceMatrices.moment(centred, centred));
  }

  /** Models groups that between them hold each example once. */
  private static List<Quadric> rivals(Config settings, List<Group> groups) {
    RealMatrix pooled =
        groups.stream()
            .map(group -> group.covariance().scalarMultiply(group.share() * settings.pooling()))
            .reduce(RealMatrix::add)
            .orElseThrow();
    List<Quadric> quadrics = new ArrayList<>();
    for (Group group : groups) {
      RealMatrix blended = group.covariance().scalarMultiply(1 - settings.pooling()).add(pooled);
      RealMatrix factor =
          CovarianceMatrices.cholesky(CovarianceMatrices.shrunken(blended, settings.shrinkage()))
              .getL();
      double bias = Math.log(group.share());
      for (int i = 0; i < group.centre().length; i++) {
        bias -= Math.log(factor.getEntry(i, i));
      }
      quadrics.add(new Quadric(group.centre(), factor, bias));
    }
    return quadrics;
  }

  private record Group(double share, double[] centre, RealMatrix covariance) {}

  private record Quadric(double[] centre, RealMatrix factor, double bias) {}
}

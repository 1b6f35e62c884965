package org.efferent.decoder.classic.svm;

import java.util.Arrays;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.efferent.api.Kind;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.classic.FloatTensors;
import org.efferent.decoder.classic.StandardisedSample;

/** Has LIBSVM fit one machine for each output, all on a kernel matrix that is computed once. */
final class SvmTrainer {
  private static final double TOLERANCE = 1e-3;
  private static final double CACHE_MB = 100;

  /** The decision value of an output that training showed only on, or only off. */
  private static final double CERTAIN = 100;

  private final Svm.Config settings;
  private final StandardisedSample sample;
  private final boolean regresses;
  private final float gamma;
  private final double[][] weights;
  private final double[] biases;

  SvmTrainer(Svm.Config settings, StandardisedSample sample) {
    this.settings = settings;
    this.sample = sample;
    regresses = sample.scalings().truth().kind() == Kind.TRAJECTORY;
    gamma = (float) (settings.gamma() / sample.features()[0].length);
    biases = new double[sample.scalings().truth().width()];
    weights = new double[biases.length][sample.features().length];
  }

  Parameters fit(Progress progress) {
    svm.svm_set_print_string_function(line -> {});
    svm_node[][] kernel = kernel();
    for (int k = 0; k < biases.length; k++) {
      fit(k, kernel);
      progress.advance(Svm.TASK, k + 1L, biases.length, "");
    }
    int[] used =
        IntStream.range(0, kernel.length)
            .filter(i -> Arrays.stream(weights).anyMatch(row -> row[i] != 0))
            .toArray();
    double[][] vectors =
        Arrays.stream(used).mapToObj(i -> sample.features()[i]).toArray(double[][]::new);
    double[][] kept =
        Arrays.stream(weights)
            .map(row -> Arrays.stream(used).mapToDouble(i -> row[i]).toArray())
            .toArray(double[][]::new);
    return sample
        .scalings()
        .with("gamma", Tensor.of(gamma))
        .with("vectors", FloatTensors.of(vectors, sample.features()[0].length))
        .with("weights", FloatTensors.of(kept, used.length))
        .with("bias", FloatTensors.of(biases));
  }

  private void fit(int output, svm_node[][] kernel) {
    svm_problem problem = new svm_problem();
    problem.l = kernel.length;
    problem.x = kernel;
    problem.y = sample.target(output);
    svm_parameter parameter = new svm_parameter();
    parameter.svm_type = regresses ? svm_parameter.EPSILON_SVR : svm_parameter.C_SVC;
    parameter.kernel_type = svm_parameter.PRECOMPUTED;
    parameter.C = settings.cost();
    parameter.p = settings.epsilon();
    parameter.eps = TOLERANCE;
    parameter.cache_size = CACHE_MB;
    svm_model model = svm.svm_train(problem, parameter);
    // LIBSVM's decision values are positive for the label that it met first.
    double sign = regresses || model.label[0] == 1 ? 1 : -1;
    if (model.nr_class < 2) {
      biases[output] = sign * CERTAIN;
      return;
    }
    biases[output] = -sign * model.rho[0];
    for (int v = 0; v < model.l; v++) {
      weights[output][model.sv_indices[v] - 1] = sign * model.sv_coef[0][v];
    }
  }

  /** Each row starts with its number, from 1. Training reads nodes by place, so pairs share one. */
  private svm_node[][] kernel() {
    double[][] features = sample.features();
    svm_node[][] rows = new svm_node[features.length][features.length + 1];
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] = node(i + 1);
      for (int j = 0; j <= i; j++) {
        rows[i][j + 1] = node(SvmDecoding.kernel(gamma, features[i], features[j]));
        rows[j][i + 1] = rows[i][j + 1];
      }
    }
    return rows;
  }

  private static svm_node node(double value) {
    svm_node node = new svm_node();
    node.value = value;
    return node;
  }
}

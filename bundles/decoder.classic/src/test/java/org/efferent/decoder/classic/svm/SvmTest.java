package org.efferent.decoder.classic.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.efferent.decoder.classic.NonlinearProblems.INPUT;

import java.util.Arrays;
import java.util.Map;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.efferent.api.Kind;
import org.efferent.api.Settings;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.NonlinearProblems;
import org.efferent.decoder.classic.StandardisedSample;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;

class SvmTest {
  private static final Svm.Config SETTINGS = Settings.bind(Svm.Config.class, Map.of());

  private static float[][] decode(Training training, float[]... frames) {
    Parameters fitted = new Svm().fit(SETTINGS, training);
    StageContract.check(() -> new Svm().open(SETTINGS, INPUT, fitted), INPUT);
    return Streams.run(new Svm().open(SETTINGS, INPUT, fitted), INPUT, frames);
  }

  /** The first output's decision values, from LIBSVM with its own kernel and its own inference. */
  private static double[] reference(StandardisedSample sample, int type) {
    svm_problem problem = new svm_problem();
    problem.x = Arrays.stream(sample.features()).map(SvmTest::nodes).toArray(svm_node[][]::new);
    problem.y = sample.target(0);
    problem.l = problem.y.length;
    svm_parameter parameter = new svm_parameter();
    parameter.svm_type = type;
    parameter.kernel_type = svm_parameter.RBF;
    parameter.gamma = SETTINGS.gamma() / 3;
    parameter.C = SETTINGS.cost();
    parameter.p = SETTINGS.epsilon();
    parameter.eps = 1e-3;
    parameter.cache_size = 10;
    svm_model model = svm.svm_train(problem, parameter);
    double sign = model.label == null || model.label[0] == 1 ? 1 : -1;
    double[] value = new double[1];
    double[] values = new double[problem.l];
    for (int i = 0; i < values.length; i++) {
      svm.svm_predict_values(model, problem.x[i], value);
      values[i] = sign * value[0];
    }
    return values;
  }

  private static svm_node[] nodes(double[] row) {
    svm_node[] nodes = new svm_node[row.length];
    for (int i = 0; i < row.length; i++) {
      nodes[i] = new svm_node();
      nodes[i].index = i;
      nodes[i].value = row[i];
    }
    return nodes;
  }

  @Test
  void regressesAsLibsvmDoes() {
    Training training = NonlinearProblems.of(Kind.TRAJECTORY);
    float[][] ours = decode(training, NonlinearProblems.frames(training));
    StandardisedSample sample = StandardisedSample.of(training, "", 1000);
    double[] theirs = reference(sample, svm_parameter.EPSILON_SVR);
    for (int i = 0; i < ours.length; i++) {
      assertThat(sample.standardise(ours[i])[0]).isCloseTo(theirs[i], within(0.005));
    }
  }

  @Test
  void detectsAsLibsvmDoesAndNeverRaisesAnUnusedFinger() {
    Training training = NonlinearProblems.of(Kind.ACTIVATIONS);
    float[][] ours = decode(training, NonlinearProblems.frames(training));
    double[] theirs = reference(StandardisedSample.of(training, "", 1000), svm_parameter.C_SVC);
    for (int i = 0; i < ours.length; i++) {
      assertThat((double) ours[i][0])
          .isCloseTo(1 / (1 + Math.exp(-SvmDecoding.SLOPE * theirs[i])), within(0.005));
      assertThat(ours[i][1]).isZero();
    }
  }

  @Test
  void tellsInsideFromOutside() {
    float[][] ours =
        decode(NonlinearProblems.of(Kind.CLASSES), new float[] {0, 0, 7}, new float[] {2, 0, 7});
    assertThat(ours[0][0]).isGreaterThan(0.9f);
    assertThat(ours[1][1]).isGreaterThan(0.9f);
  }
}

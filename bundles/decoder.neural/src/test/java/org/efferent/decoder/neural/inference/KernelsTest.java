package org.efferent.decoder.neural.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Random;
import org.efferent.api.training.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelsTest {
  static List<Kernels> kernels() {
    return List.of(Kernels.preferred(), Kernels.scalar());
  }

  static Tensor noise(List<Integer> shape, Random random) {
    float[] values = new float[shape.stream().reduce(1, (a, b) -> a * b)];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat(-0.1f, 0.1f);
    }
    return new Tensor(shape, values);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void activationsAreWithinAMillionth(Kernels kernels) {
    float[] x = new float[40_003];
    for (int i = 0; i < x.length; i++) {
      x[i] = (i - 20_000) / 997f;
    }
    x[1] = Float.MAX_VALUE;
    x[2] = Float.NEGATIVE_INFINITY;
    float[] tanh = x.clone();
    float[] sigmoid = x.clone();
    kernels.tanh(tanh, 1, x.length);
    kernels.sigmoid(sigmoid, 1, x.length);
    double worst = 0;
    for (int i = 1; i < x.length; i++) {
      worst = Math.max(worst, Math.abs(tanh[i] - Math.tanh(x[i])));
      worst = Math.max(worst, Math.abs(sigmoid[i] - 1 / (1 + Math.exp(-x[i]))));
    }
    assertThat(worst).isLessThan(1e-6);
    assertThat(new float[] {tanh[0], sigmoid[0]}).containsOnly(x[0]);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void productsTakeAnySize(Kernels kernels) {
    Random random = new Random(1);
    for (int inputs : new int[] {1, 6, 531}) {
      for (int outputs : new int[] {1, 32, 37}) {
        Tensor weight = noise(List.of(outputs, inputs), random);
        Tensor bias = noise(List.of(outputs), random);
        float[][] x = noise(List.of(9, inputs), random).rows();
        x[1][0] = 0;
        BatchLinear batch = kernels.batch(weight, bias, x.length);
        float[][] together = new float[x.length][batch.paddedOutputs()];
        batch.apply(x, together, 1, x.length);
        assertThat(together[0]).containsOnly(0);
        Linear linear = new Linear(weight, bias, kernels);
        float[] alone = new float[outputs];
        for (int v = 1; v < x.length; v++) {
          linear.apply(x[v], alone);
          for (int out = 0; out < outputs; out++) {
            float expected = bias.values()[out];
            for (int in = 0; in < inputs; in++) {
              expected += weight.values()[out * inputs + in] * x[v][in];
            }
            assertThat(together[v][out]).isCloseTo(expected, within(1e-6f));
            assertThat(alone[out]).isCloseTo(expected, within(1e-6f));
          }
        }
      }
    }
  }

  @Test
  void bothTilingsAgreeToTheLastBit() {
    Random random = new Random(3);
    Tensor weight = noise(List.of(96, 300), random);
    Tensor bias = noise(List.of(96), random);
    float[][] x = noise(List.of(16, 300), random).rows();
    float[][] narrow = new float[x.length][96];
    float[][] wide = new float[x.length][96];
    Kernels.preferred().batch(weight, bias).apply(x, narrow, 0, x.length);
    Kernels.preferred().batch(weight, bias, 8).apply(x, wide, 0, x.length);
    assertThat(wide).isDeepEqualTo(narrow);
  }

  @Test
  void prefersVectorsUnlessThePropertyForbidsThem() throws ReflectiveOperationException {
    Object species =
        Class.forName("jdk.incubator.vector.FloatVector").getField("SPECIES_PREFERRED").get(null);
    Class<?> type = Class.forName("jdk.incubator.vector.VectorSpecies");
    assumeTrue((int) type.getMethod("length").invoke(species) >= 8);
    assertThat(Kernels.preferred().name()).endsWith("-bit vectors");
    System.setProperty(Kernels.SCALAR_PROPERTY, "true");
    try {
      assertThat(Kernels.preferred().name()).isEqualTo("scalar");
    } finally {
      System.clearProperty(Kernels.SCALAR_PROPERTY);
    }
  }

  @Test
  void fallsBackWhereTheModuleIsMissing() throws Exception {
    URL[] path = {location(Kernels.class), location(Tensor.class)};
    try (URLClassLoader loader =
        new URLClassLoader(path, null) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("jdk.incubator.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        }) {
      Class<?> kernels = loader.loadClass(Kernels.class.getName());
      Object preferred = kernels.getMethod("preferred").invoke(null);
      assertThat(kernels.getMethod("name").invoke(preferred)).isEqualTo("scalar");
    }
  }

  private static URL location(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}

package org.efferent.decoder.classic.proportional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.junit.jupiter.api.Test;

class SignalSumsTest {
  /** The matrix [[p, q], [q, p]] has the eigenvalues p + q and p - q. */
  private static double[] features(double p, double q, double other) {
    double diagonal = (Math.log(p + q) + Math.log(p - q)) / 2;
    double across = (Math.log(p + q) - Math.log(p - q)) / 2;
    return new double[] {diagonal, across, diagonal, Math.pow(p, 0.25), other};
  }

  @Test
  void covariancesAndPowersAddAndTheRestIsAveraged() {
    List<String> names = List.of("a x a", "a x b", "b x b", "a amplitude", "a skew");
    SignalSums sums = new SignalSums(Signal.named(Kind.FEATURES, 20, names));
    assertThat(sums.of(features(2, 1, 3), 1, features(12, -8, 6), 0.5))
        .containsExactly(features(5, -1, 4), within(1e-9));
  }
}

package org.efferent.lab.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.engine.json.Json;
import org.junit.jupiter.api.Test;

class WilcoxonTest {

  @Test
  void theSignedRankTestMatchesSciPy() throws IOException {
    List<?> cases;
    try (InputStream in = WilcoxonTest.class.getResourceAsStream("/wilcoxon.json")) {
      cases = (List<?>) Json.readObject(in.readAllBytes()).get("cases");
    }

    assertThat(cases).hasSize(29);
    for (Object one : cases) {
      Map<?, ?> expected = (Map<?, ?>) one;
      Wilcoxon test =
          Wilcoxon.of(
              ((List<?>) expected.get("d")).stream().mapToDouble(WilcoxonTest::number).toArray());
      assertThat(test.statistic()).as("%s", one).isEqualTo(number(expected.get("w")));
      assertThat(test.p() / number(expected.get("p"))).as("%s", one).isCloseTo(1, within(1e-9));
    }
    assertThat(Wilcoxon.of(new double[5]).p()).isEqualTo(1);
  }

  @Test
  void holmScalesByRankAndNeverReorders() {
    double[] all = {0.04, 0.01, 0.03};

    assertThat(Arrays.stream(all).map(p -> Wilcoxon.holm(p, all)).toArray())
        .containsExactly(new double[] {0.06, 0.03, 0.06}, within(1e-12));
  }

  private static double number(Object value) {
    return ((Number) value).doubleValue();
  }
}

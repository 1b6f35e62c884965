package org.efferent.engine.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.time.Instant;
import java.time.Month;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
  private static final String TEXT =
      "{'zeta':'z','count':3,'isKept':true,'pValue':2,'month':'MAY',"
          + "'scores':[{'share':0.1},{'share':'NaN'}],'named':{'k':[1,1.0E-5,'-Infinity']}}";
  private static final Result RESULT =
      new Result(
          "z",
          3,
          true,
          2.0,
          Month.MAY,
          List.of(new Score(0.1f), new Score(Float.NaN)),
          Map.of("k", List.of(1.0, 1e-5, Double.NEGATIVE_INFINITY)));

  public record Score(Float share) {}

  public record Result(
      String zeta,
      int count,
      boolean isKept,
      double pValue,
      Month month,
      List<Score> scores,
      Map<String, List<Double>> named) {
    public boolean isEmpty() {
      return scores.isEmpty();
    }

    public List<String> getNames() {
      return List.copyOf(named.keySet());
    }
  }

  public record Stamp(Instant time, Path file, Object any) {}

  @Test
  void writesARecordsComponentsInOrderAndNothingElse() {
    assertThat(Json.write(RESULT)).isEqualTo(TEXT.replace('\'', '"'));
  }

  @Test
  void writesOtherTypesInARecordAsText() {
    assertThat(Json.write(List.of(new Stamp(Instant.EPOCH, Path.of("a"), new Score(4f)), 1)))
        .isEqualTo("[{\"time\":\"1970-01-01T00:00:00Z\",\"file\":\"a\",\"any\":{\"share\":4}},1]");
  }

  @Test
  void bindsARecordAndIgnoresOtherKeys() {
    assertThat(bind(TEXT.replace("'zeta'", "'later':[1],'zeta'"))).isEqualTo(RESULT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"'count'|'other'", "'zeta'|'other'", ":3|:3.5", ":3|:'3'", "'MAY'|4", "true|[]"})
  void refusesAMissingOrMistypedComponent(String good, String bad) {
    assertThatIllegalArgumentException().isThrownBy(() -> bind(TEXT.replace(good, bad)));
  }

  private static Result bind(String text) {
    return Json.bind(Json.readObject(text.replace('\'', '"').getBytes(UTF_8)), Result.class);
  }
}

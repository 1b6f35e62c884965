package org.efferent.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  enum Mode {
    raw,
    envelope
  }

  @interface Config {
    double low_hz() default 10;

    int order() default 4;

    boolean loop() default false;

    Mode mode() default Mode.raw;

    int[] sizes() default {1, 2};

    String[] names() default {};
  }

  @interface Demanding {
    String file();
  }

  @Test
  void textBecomesTypedValues() {
    Config config =
        Settings.bind(
            Config.class,
            Map.of("low.hz", " 1e2", "loop", "TRUE", "mode", "Envelope", "names", "a, b,"));

    assertThat(config.low_hz()).isEqualTo(100);
    assertThat(config.order()).isEqualTo(4);
    assertThat(config.loop()).isTrue();
    assertThat(config.mode()).isEqualTo(Mode.envelope);
    assertThat(config.sizes()).containsExactly(1, 2);
    assertThat(config.names()).containsExactly("a", "b");
  }

  @Test
  void everySpellingOfAValueComparesEqual() {
    Map<String, ?> spelt = Map.of("low.hz", 10, "order", 4.0, "sizes", "1,2", "names", List.of(""));
    assertThat(Settings.complete(Config.class, spelt))
        .isEqualTo(Settings.complete(Config.class, Map.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lowhz  | 1           | did you mean low.hz?
          colour | 1           | use one of loop, low.hz, mode
          low.hz | NaN         | must be a number
          low.hz | 1e999       | must be a number
          low.hz | 1,5         | write it like 12.5
          order  | 2.5         | must be a whole number
          order  | 1e999999999 | must be a whole number
          loop   | yes         | use one of true, false
          mode   | envelop     | did you mean envelope?
          """)
  void badValuesAreRefused(String key, String value, String reason) {
    assertThatThrownBy(() -> Settings.bind(Config.class, Map.of(key, value)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aSettingWithNoDefaultMustBeGiven() {
    assertThatThrownBy(() -> Settings.bind(Demanding.class, Map.of()))
        .hasMessage("file has no default; give it a value");
  }
}

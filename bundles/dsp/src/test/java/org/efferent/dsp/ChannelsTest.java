package org.efferent.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelsTest {
  private static final Signal INPUT =
      Signal.samples(
          250,
          Stream.of("flexor", "ext-1", "ext-2", "thenar")
              .map(name -> new Channel(name, "uV", -100, 100))
              .toList());
  private static final float[] FRAME = {1, 2, 4, 8};

  private static Processor open(Map<String, ?> settings) {
    return ScipyReference.open(new Channels(), settings, INPUT);
  }

  @Test
  void picksByNumberRangeAndNameInTheOrderGiven() {
    Processor picker = open(Map.of("select", "thenar,2-3"));
    assertThat(Streams.run(picker, INPUT, FRAME)[0]).containsExactly(8, 2, 4);
    assertThat(picker.output().channels().get(0)).isEqualTo(INPUT.channels().get(3));
    assertThat(IntStream.range(0, 4).filter(picker::uses)).containsExactly(1, 2, 3);
    assertThat(open(Map.of()).output()).isEqualTo(INPUT);
  }

  @Test
  void subtractsPairs() {
    Map<String, ?> settings =
        Map.of("pairs", List.of("ext-2-ext-1", "1-4", "2-1"), "select", "1,3");
    Processor picker = open(settings);
    assertThat(Streams.run(picker, INPUT, FRAME)[0]).containsExactly(2, 1);
    assertThat(picker.output().channels().get(1))
        .isEqualTo(new Channel("ext-1-flexor", "uV", -200, 200));
    assertThat(picker.uses(3)).isFalse();
    StageContract.check(() -> open(settings), INPUT);
  }

  @ParameterizedTest
  @CsvSource({
    "select, 0, from 1 to 4",
    "select, 1-999999999, from 1 to 4",
    "select, 3-1, write 1-3",
    "select, flexr, did you mean flexor?",
    "select, 'all,2', twice",
    "select, '', empty",
    "pairs, 1, write it like 1-2",
    "pairs, 2-2, from itself",
    "pairs, '1-2,1-2', twice"
  })
  void refusesWithAFix(String key, String value, String message) {
    assertThatThrownBy(() -> open(Map.of(key, value)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }
}

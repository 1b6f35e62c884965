package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ControlStagesTest {
  private static final List<Transform<?>> STAGES =
      List.of(new Reject(), new Vote(), new Agree(), new Hysteresis(), new Smooth(), new Pose());

  @ParameterizedTest
  @EnumSource(names = {"CLASSES", "ACTIVATIONS", "TRAJECTORY"})
  void everyStageKeepsTheContractAndShowsFaultsToTheGate(Kind kind) {
    Signal input = signal(kind);
    for (Transform<?> stage : STAGES) {
      StageContract.check(() -> open(stage, Map.of(), input), input);
      for (float fault : new float[] {Float.NaN, Float.POSITIVE_INFINITY}) {
        float[] out =
            Streams.run(open(stage, Map.of(), input), input, new float[] {1, fault, 0})[0];
        for (float value : out) {
          assertThat(value).isNaN();
        }
      }
    }
  }

  @Test
  void everyStageRefusesWhatIsNoDecision() {
    for (Transform<?> stage : STAGES) {
      assertThatThrownBy(() -> open(stage, Map.of(), signal(Kind.COMMAND)))
          .hasMessageContaining("put it after the decoder");
    }
  }

  @Test
  void rejectsBelowTheConfidence() {
    Signal input = signal(Kind.CLASSES);
    float[] sure = {0.2f, 0.7f, 0.1f};
    float[] unsure = {0.21f, 0.69f, 0.1f};
    assertThat(
            Streams.run(open(new Reject(), Map.of("confidence", 0.7), input), input, sure, unsure))
        .isDeepEqualTo(new float[][] {sure, {0, 0, 0}});
  }

  @ParameterizedTest
  @CsvSource({
    "1, ab-c, ab-c",
    "3, aabaabbb, -aaaaabb",
    "3, aa--a, -aa--",
    "3, aabc, -aaa",
    "4, aaabbb, --aaab",
    "2, aabc, -aa-"
  })
  void votesAmongClasses(int size, String decisions, String winners) {
    assertThat(cycles(decisions, Map.of("size", size), 1)).isEqualTo(winners);
  }

  @ParameterizedTest
  @CsvSource({
    "1, true,  3, aaaabbb-bbb,   --aa--b---b",
    "3, true,  3, aaaabaa,       ---aaaa",
    "3, false, 1, abaccbb,       --aaacc",
    "3, false, 1, aabbca,        --aaaa",
    "3, false, 3, aaaabaaaabbbb, --------aaa--"
  })
  void agreesOnVotes(int size, boolean sliding, int count, String decisions, String passed) {
    assertThat(cycles(decisions, Map.of("size", size, "sliding", sliding), count))
        .isEqualTo(passed);
  }

  @ParameterizedTest
  @EnumSource(names = {"CLASSES", "ACTIVATIONS"})
  void separateVotesKeepTheContract(Kind kind) {
    Signal input = signal(kind);
    StageContract.check(() -> open(new Vote(), Map.of("sliding", false), input), input);
  }

  @ParameterizedTest
  @CsvSource({
    "3, 2, aa-aaa-a--aa, -----aaaa---",
    "3, 2, aaabbb,       --aa-b",
    "2, 4, aabbb,        -aabb",
    "2, 3, aabcab,       -aaaaa"
  })
  void startsAndStopsAfterSeparateCounts(int start, int stop, String decisions, String passed) {
    Map<String, ?> counts = Map.of("count", start, "stop.count", stop);
    assertThat(cycles(decisions, Map.of("size", 1), counts)).isEqualTo(passed);
  }

  @Test
  void steadiesEachFinger() {
    assertThat(finger(new Agree(), Map.of("stop.count", 2), "1999191199")).isEqualTo("0001111000");
    assertThat(finger(new Agree(), Map.of(), "9119111991")).isEqualTo("1111110000");
    assertThat(finger(new Vote(), Map.of("sliding", false), "9119991")).isEqualTo("1110001");
    assertThat(finger(new Hysteresis(), Map.of(), "4565435")).isEqualTo("0011100");
    assertThat(finger(new Hysteresis(), Map.of("on", 0.8, "off", 0.2), "62178")).isEqualTo("11001");
  }

  @Test
  void refusesThresholdsThatCross() {
    assertThatThrownBy(() -> finger(new Hysteresis(), Map.of("off", 0.7), "5"))
        .hasMessageContaining("off 0.7 is above on 0.6");
  }

  /** A letter a cycle, or - for no class, through a vote and then agreement. */
  private static String cycles(String decisions, Map<String, ?> voting, int count) {
    return cycles(decisions, voting, Map.of("count", count));
  }

  private static String cycles(String decisions, Map<String, ?> voting, Map<String, ?> counts) {
    Signal input = signal(Kind.CLASSES);
    float[][] frames =
        decisions
            .chars()
            .mapToObj(c -> new float[] {c == 'a' ? 1 : 0, c == 'b' ? 1 : 0, c == 'c' ? 1 : 0})
            .toArray(float[][]::new);
    Processor vote = open(new Vote(), voting, input);
    Processor agree = open(new Agree(), counts, vote.output());
    return Stream.of(Streams.run(agree, vote.output(), Streams.run(vote, input, frames)))
        .map(frame -> "-abc".charAt(Decisions.chosen(frame) + 1) + "")
        .collect(Collectors.joining());
  }

  /** A digit a cycle: one finger's probability in tenths. */
  private static String finger(Transform<?> stage, Map<String, ?> values, String tenths) {
    Signal input = signal(Kind.ACTIVATIONS);
    float[][] frames =
        tenths.chars().mapToObj(c -> new float[] {0, (c - '0') / 10f, 1}).toArray(float[][]::new);
    return Stream.of(Streams.run(open(stage, values, input), input, frames))
        .map(frame -> String.valueOf((int) frame[1]))
        .collect(Collectors.joining());
  }

  @Test
  void votesForEachFingerAndNeverOpensOneAtTheStart() {
    Signal input = signal(Kind.ACTIVATIONS);
    float[][] frames = {{0.9f, 0.1f, 0}, {0.2f, 0.8f, 0}, {0.6f, 0.7f, 1}};
    assertThat(Streams.run(open(new Vote(), Map.of(), input), input, frames))
        .isDeepEqualTo(new float[][] {{1, 0, 0}, {1, 0, 0}, {1, 1, 0}});
  }

  @Test
  void trajectoriesPassWithANote() {
    Signal input = signal(Kind.TRAJECTORY);
    float[] frame = {0.1f, -3, 0.2f};
    for (Transform<?> stage : List.of(new Reject(), new Vote(), new Agree(), new Hysteresis())) {
      Processor processor = open(stage, Map.of(), input);
      assertThat(Streams.run(processor, input, frame)[0]).isEqualTo(frame);
      assertThat(processor.note()).contains("unchanged");
    }
  }

  private static Signal signal(Kind kind) {
    List<Channel> channels =
        Stream.of("thumb", "index", "ring").map(name -> new Channel(name, "", 0, 1)).toList();
    return new Signal(kind, 20, List.of(), channels, 0);
  }

  static <S extends Annotation> Processor open(
      Transform<S> stage, Map<String, ?> values, Signal input) {
    return stage.open(Settings.bind(stage.settings(), values), input);
  }
}

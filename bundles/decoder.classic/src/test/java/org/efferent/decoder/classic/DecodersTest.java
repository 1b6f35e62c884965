package org.efferent.decoder.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Expected values are scikit-learn's, from {@code reference.py}. */
class DecodersTest {
  private static final Signal INPUT = Signal.samples(20, 3).features(1);
  private static final Signal CLASSES = truth(Kind.CLASSES);
  private static final float[] QUERY = {1001, 0.005f, 9};

  static Stream<Trainable<?>> decoders() {
    return Stream.of(new Lda(), new Ridge(), new Knn(), new Hybrid());
  }

  private static Signal truth(Kind kind) {
    return Signal.named(kind, 1000, List.of("a", "b", "c"));
  }

  /** Overlapping classes of unequal size, on features of unlike scale, the last one constant. */
  private static List<Example> examples(int count) {
    return IntStream.range(0, count).mapToObj(DecodersTest::example).toList();
  }

  private static Example example(int i) {
    int label = i % 4 % 3;
    double first = 1000 + label + 2 * Math.sin(i);
    double second = 0.01 * (Math.cos(3.0 * i) + (label == 1 ? 1 : 0) + Math.sin(i));
    return new Example(new float[] {(float) first, (float) second, 5}, Trainings.oneHot(label, 3));
  }

  private static <S extends Annotation> Processor fitted(
      Trainable<S> decoder, Map<String, ?> values, Signal truth, List<Example> examples) {
    S settings = Settings.bind(decoder.settings(), values);
    return decoder.open(
        settings, INPUT, decoder.fit(settings, Trainings.of(INPUT, truth, List.of(examples))));
  }

  private static float[] decide(Processor decoder, float[] frame) {
    return Streams.run(decoder, INPUT, frame)[0];
  }

  private static void assertGives(Processor decoder, float... expected) {
    assertThat(decide(decoder, QUERY)).containsExactly(expected, within(1e-4f));
  }

  @Test
  void ldaAgreesWithScikitLearn() {
    Map<String, ?> settings = Map.of("shrinkage", 0.2);
    assertGives(fitted(new Lda(), settings, CLASSES, examples(70)), 0.54191f, 0.29854f, 0.15955f);
    Map<String, ?> linearOnly = Map.of("shrinkage", 0.2, "linear.share", 1);
    assertGives(
        fitted(new Hybrid(), linearOnly, CLASSES, examples(70)), 0.54191f, 0.29854f, 0.15955f);
    assertGives(
        fitted(new Lda(), settings, truth(Kind.ACTIVATIONS), examples(70)),
        0.45132f,
        0.24482f,
        0.14291f);
  }

  @ParameterizedTest
  @EnumSource(names = {"CLASSES", "ACTIVATIONS", "TRAJECTORY"})
  void ridgeAndNeighboursAgreeWithScikitLearn(Kind kind) {
    assertGives(
        fitted(new Ridge(), Map.of("penalty", 0.2), truth(kind), examples(70)),
        0.46745f,
        0.28652f,
        0.24603f);
    assertGives(
        fitted(new Knn(), Map.of("neighbours", 7), truth(kind), examples(70)),
        0.57143f,
        0.14286f,
        0.28571f);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void keepsTheContractAndGivesProbabilitiesForAnyInput(Trainable<?> decoder) {
    StageContract.check(() -> fitted(decoder, Map.of(), CLASSES, examples(70)), INPUT);
    float[] absurd = {Float.MAX_VALUE, -Float.MAX_VALUE, 0};
    float[] p = decide(fitted(decoder, Map.of(), CLASSES, examples(70)), absurd);
    assertThat(List.of(p[0], p[1], p[2])).allMatch(value -> value >= 0);
    assertThat(p[0] + p[1] + p[2]).isCloseTo(1, within(1e-6f));
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void skipsUnknownTruth(Trainable<?> decoder) {
    List<Example> mixed = new ArrayList<>(examples(70));
    mixed.add(0, new Example(QUERY, new float[] {Float.NaN, 1, 0}));
    assertGives(
        fitted(decoder, Map.of(), CLASSES, mixed),
        decide(fitted(decoder, Map.of(), CLASSES, examples(70)), QUERY));
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void neverGivesWhatItNeverSaw(Trainable<?> decoder) {
    List<Example> two = examples(70).stream().filter(e -> e.truth()[2] == 0).toList();
    assertThat(decide(fitted(decoder, Map.of(), CLASSES, two), QUERY)[2]).isZero();
    assertThat(decide(fitted(decoder, Map.of(), truth(Kind.ACTIVATIONS), two), QUERY)[2]).isZero();
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void refusesDataThatTeachesNothing(Trainable<?> decoder) {
    List<Example> flat = examples(70).stream().map(e -> new Example(QUERY, e.truth())).toList();
    Map.of(
            "record for longer",
            examples(3),
            "two movements",
            Collections.nCopies(9, example(0)),
            "no feature changes",
            flat)
        .forEach(
            (message, data) ->
                assertThatThrownBy(() -> fitted(decoder, Map.of(), CLASSES, data))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void ldaRefusesTrajectoriesAndTooManyFeaturesBeforeReadingData() {
    Lda.Config settings = Settings.bind(Lda.Config.class, Map.of());
    assertThatThrownBy(() -> new Lda().preview(settings, INPUT, truth(Kind.TRAJECTORY)))
        .hasMessageContaining("use efferent.decoder.ridge");
    assertThatThrownBy(() -> new Lda().preview(settings, INPUT.features(1001), CLASSES))
        .hasMessageContaining("limit of 3000");
  }

  @Test
  void ridgeStaysWithinTheRangeItWasTrainedOn() {
    List<Channel> joints = Stream.of("a", "b", "c").map(n -> new Channel(n, "", 0, 1)).toList();
    Processor ridge =
        fitted(new Ridge(), Map.of(), truth(Kind.TRAJECTORY).withChannels(joints), examples(70));
    assertThat(decide(ridge, new float[] {2000, 0, 5})).containsOnly(0, 1);
  }

  @Test
  void neighboursKeepABoundedEqualShareOfEachClass() {
    Knn.Config settings = Settings.bind(Knn.Config.class, Map.of("max.examples", 30));
    Parameters fitted =
        new Knn().fit(settings, Trainings.of(INPUT, CLASSES, List.of(examples(5000))));
    float[][] truths = fitted.tensor("truths", 30, 3).rows();
    assertThat(Stream.of(truths).filter(truth -> truth[0] == 1)).hasSize(10);
  }
}

package org.efferent.decoder.gesture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Block;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.testkit.SharedData;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GestureDecodersTest {
  private static final Signal INPUT = Signal.samples(50, 3).windows(400, 1);
  private static final Signal TRUTH = Signal.named(Kind.CLASSES, 50, List.of("o", "oo", "rest"));
  private static final int REST = 2;

  private final Random random = new Random(1);

  static Stream<Trainable<?>> decoders() {
    return Stream.of(new Dtw(), new Elastic());
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void gesturesOfAnyLengthAreNamedAndOtherMovementIsNot(Trainable<?> decoder) {
    Processor trained = train(decoder, Map.of(), TRUTH, examples(3)).get();
    assertThat(decide(trained, circles(1, 90))).isZero();
    assertThat(decide(trained, circles(2, 45))).isOne();
    assertThat(decide(trained, circles(-3, 50))).isEqualTo(REST);
    assertThat(decide(trained, new float[3])).isEqualTo(REST);
    assertThat(decide(trained, new float[0])).isEqualTo(Decisions.NONE);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void aFileThatIsOneGestureIsNeverRejected(Trainable<?> decoder) {
    Signal truth = Signal.named(Kind.CLASSES, 50, List.of("o", "oo"));
    Processor trained = train(decoder, Map.of(), truth, examples(2)).get();
    assertThat(decide(trained, circles(-7, 50))).isEqualTo(Decisions.NONE);
    trained.expectGestures();
    assertThat(decide(trained, circles(-7, 50))).isNotNegative();
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void theyKeepTheContract(Trainable<?> decoder) {
    Supplier<Processor> fresh = train(decoder, Map.of(), TRUTH, examples(3));
    float[][] frames = {circles(1, 400), circles(2, 400)};
    StageContract.check(fresh, INPUT, frames);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void restAloneIsRefused(Trainable<?> decoder) {
    assertThatThrownBy(() -> train(decoder, Map.of(), TRUTH, List.of(example(REST, 1))))
        .hasMessageContaining("no segment is mostly a labelled gesture");
  }

  @Test
  void aMedoidStandsForItsClass() {
    List<Example> examples = List.of(example(0, 0), example(0, 1), example(0, 5), example(1, 8));
    float[] query = {5, 0, 0};
    Map<String, Object> medoid = Map.of("templates", "medoid", "reject", false);
    assertThat(decide(train(new Dtw(), medoid, TRUTH, examples).get(), query)).isOne();
    assertThat(decide(train(new Dtw(), Map.of(), TRUTH, examples).get(), query)).isZero();
  }

  @Test
  void restPullsTheThresholdIn() {
    double[] own = {1, 2, 4};
    assertThat(RejectionThreshold.between(own, new double[0])).isBetween(8f, 8.001f);
    assertThat(RejectionThreshold.between(own, new double[] {6, 9})).isBetween(5f, 5.001f);
    assertThat(RejectionThreshold.between(own, new double[] {3, 3.5})).isBetween(2.5f, 2.501f);
  }

  @Test
  void slidingWindowsTrainOnlyWhereTheyHoldAWholeGestureOrNone() {
    List<Example> take =
        List.of(example(0, 1), example(0, 2), example(REST, 3), example(REST, 4), example(1, 5));
    Signal sliding = Signal.samples(50, 3).windows(2, 1);
    GestureExamples read = GestureExamples.read(Trainings.of(sliding, TRUTH, List.of(take)), 9, 9);
    assertThat(IntStream.range(0, 3).boxed().flatMap(k -> read.of(k).stream()).map(f -> f[0]))
        .containsExactly(2f, 5f, 4f);
  }

  @Test
  void stillnessAndSizeDoNotHideAGesture() {
    float[] padded = new float[INPUT.width()];
    float[] gesture = circles(2, 50);
    for (int v = 0; v < gesture.length; v++) {
      padded[600 + v] = 5 * gesture[v];
    }
    assertThat(decide(train(new Elastic(), Map.of(), TRUTH, examples(3)).get(), padded)).isOne();
  }

  @Test
  void nearestNeighbourMatchesTheReferenceOnHandwriting() throws IOException {
    Optional<Path> folder = SharedData.find("handwriting");
    assumeTrue(folder.isPresent());
    List<String> letters = IntStream.range(0, 26).mapToObj(Character::toString).toList();
    Processor trained =
        train(
                new Dtw(),
                Map.of("reject", false),
                Signal.named(Kind.CLASSES, 50, letters),
                letters(folder.orElseThrow().resolve("Handwriting_TRAIN.ts")))
            .get();
    assertThat(
            letters(folder.orElseThrow().resolve("Handwriting_TEST.ts")).stream()
                .filter(e -> decide(trained, e.frame()) == Decisions.chosen(e.truth()))
                .count())
        .isEqualTo(516);
  }

  private static List<Example> letters(Path file) throws IOException {
    List<Example> examples = new ArrayList<>();
    for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
      if (line.matches("[-0-9].*")) {
        String[] cells = line.split("[,:]", -1);
        int rows = cells.length / 3;
        float[] frame = new float[3 * rows];
        for (int v = 0; v < frame.length; v++) {
          frame[v] = Float.parseFloat(cells[v % 3 * rows + v / 3]);
        }
        int letter = (int) Float.parseFloat(cells[frame.length]) - 1;
        examples.add(new Example(frame, Trainings.oneHot(letter, 26)));
      }
    }
    return examples;
  }

  private static Example example(int label, float value) {
    return new Example(new float[] {value, 0, 0}, Trainings.oneHot(label, 3));
  }

  private List<Example> examples(int classes) {
    return IntStream.range(0, 4 * classes)
        .mapToObj(
            e ->
                new Example(
                    circles(e % classes == REST ? -e / 3.0 : e % classes + 1, 30 + 4 * e),
                    Trainings.oneHot(e % classes, classes)))
        .toList();
  }

  private float[] circles(double turns, int rows) {
    float[] values = new float[3 * rows];
    for (int v = 0; v < values.length; v++) {
      int row = v / 3;
      double angle = 2 * Math.PI * turns * row / rows + 2 * (v % 3);
      values[v] = (float) (Math.sin(angle) + 0.1 * random.nextGaussian());
    }
    return values;
  }

  private static <S extends Annotation> Supplier<Processor> train(
      Trainable<S> decoder, Map<String, Object> given, Signal truth, List<Example> examples) {
    S settings = Settings.bind(decoder.settings(), given);
    List<List<Example>> takes = examples.stream().map(List::of).toList();
    Parameters fitted = decoder.fit(settings, Trainings.of(INPUT, truth, takes));
    return () -> decoder.open(settings, INPUT, fitted);
  }

  private static int decide(Processor decoder, float[] gesture) {
    Block block = new Block(INPUT, 1);
    Arrays.fill(block.frame(0), 99);
    System.arraycopy(gesture, 0, block.add(0, gesture.length / 3), 0, gesture.length);
    int[] chosen = {Integer.MIN_VALUE};
    decoder.process(block, out -> chosen[0] = Decisions.chosen(out.frame(0)));
    return chosen[0];
  }
}

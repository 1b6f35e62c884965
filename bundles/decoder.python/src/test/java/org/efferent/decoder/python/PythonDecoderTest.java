package org.efferent.decoder.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.Lda;
import org.efferent.decoder.python.PythonDecoder.Config;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PythonDecoderTest {
  private static final String PYTHON = System.getenv().getOrDefault("EFFERENT_PYTHON", "python3");
  private static final Signal INPUT = Signal.samples(20, 3).features(1);

  /** They are not in sorted order, and the last is never shown. */
  private static final Signal CLASSES =
      Signal.named(Kind.CLASSES, 20, List.of("rest", "fist", "öffnen", "absent"));

  /** It counts its frames, and misbehaves as the first feature tells it to. */
  private static final String MOODY =
      """
      import os, time
      class Decoder:
          def fit(self, x, y):
              self.count = 0
              os.write(1, b"what fit prints is no answer\\n")
          def predict_proba(self, x):
              self.count += 1
              if x[0, 0] == 101:
                  return 1 / 0
              while x[0, 0] == 102:
                  time.sleep(1)
              if x[0, 0] == 103:
                  return [2, -1, 0]
              return [1 / self.count, 0, 1 - 1 / self.count]
      """;

  private final PythonDecoder decoder = new PythonDecoder(PYTHON);
  @TempDir Path folder;

  @BeforeAll
  static void needsScikitLearn() throws IOException {
    String find = "import importlib.util as u; exit(not u.find_spec('sklearn'))";
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || new ProcessBuilder(PYTHON, "-c", find).start().onExit().join().exitValue() == 0);
  }

  @AfterEach
  void endProcesses() {
    decoder.close();
  }

  @Test
  void scikitLearnsLdaScoresWithinAPointOfOurs() {
    Config theirs =
        settings(Map.of("class.name", "sklearn.discriminant_analysis.LinearDiscriminantAnalysis"));
    Lda.Config ours = Settings.bind(Lda.Config.class, Map.of());
    double python = accuracy(decoder.open(theirs, INPUT, decoder.fit(theirs, classes())));
    double java = accuracy(new Lda().open(ours, INPUT, new Lda().fit(ours, classes())));
    // Three unit Gaussians, 1.5 along an axis each, allow about 77 %.
    assertThat(python).isBetween(0.72, 0.82).isCloseTo(java, within(0.01));
  }

  @Test
  void anEstimatorDecodesLabelsFingersAndTrajectories() throws IOException {
    Config settings =
        file(
            """
            from sklearn import tree
            class Decoder:
                def fit(self, x, y, groups):
                    assert set(groups) == {0}
                    kind = y.dtype.kind
                    made = tree.DecisionTreeRegressor if kind == "f" else tree.DecisionTreeClassifier
                    self.tree = made().fit(x, y)
                    if kind == "i":
                        self.classes_, self.predict_proba = self.tree.classes_, self.tree.predict_proba
                def predict(self, x):
                    return self.tree.predict(x)
            """);
    Map<Signal, IntFunction<float[]>> truths =
        Map.of(
            CLASSES,
            k -> Trainings.oneHot(k, 4),
            Signal.named(Kind.ACTIVATIONS, 20, List.of("thumb", "index", "never")),
            k -> new float[] {k % 2, k / 2, 0},
            Signal.named(Kind.ACTIVATIONS, 20, List.of("grasp")),
            k -> new float[] {k % 2},
            Signal.named(Kind.TRAJECTORY, 20, List.of("wrist", "hand")),
            k -> new float[] {k * 2.5f, -k - 1});
    truths.forEach(
        (truth, of) -> {
          List<Example> examples = examples(30, 1, of);
          Parameters fitted = decoder.fit(settings, Trainings.of(INPUT, truth, List.of(examples)));
          try (Processor tree = decoder.open(settings, INPUT, fitted)) {
            examples.forEach(e -> assertThat(decide(tree, e.frame())).containsExactly(e.truth()));
          }
        });
  }

  @Test
  void keepsTheContractWithStateAndWithoutAllocating() throws IOException {
    Config settings = file(MOODY);
    Parameters fitted = decoder.fit(settings, classes());
    StageContract.check(() -> decoder.open(settings, INPUT, fitted), INPUT);
    try (Processor fresh = decoder.open(settings, INPUT, fitted)) {
      // Its columns are the sorted labels: fist, rest, öffnen.
      assertThat(decide(fresh, 0, 0, 0)).containsExactly(0, 1, 0, 0);
      assertThat(decide(fresh, 0, 0, 0)).containsExactly(0, 0.5f, 0.5f, 0);
    }
  }

  @Test
  void saysWhereItThrewHungOrDied() throws IOException {
    Config settings = file(MOODY);
    Parameters fitted = decoder.fit(settings, classes());
    try (Processor moody = decoder.open(settings, INPUT, fitted)) {
      assertThatThrownBy(() -> decide(moody, 101, 0, 0))
          .hasMessageContainingAll("ZeroDivisionError", "mine.py:9 in predict_proba: return 1 / 0")
          .cause()
          .hasMessageContaining("Traceback");
      assertThatThrownBy(() -> decide(moody, 103, 0, 0)).hasMessageContaining("outside 0 to 1");
      assertThatThrownBy(() -> decide(moody, 102, 0, 0))
          .hasMessageContainingAll("no answer in 1000 ms", "in predict_proba");
      processOf(moody).forEach(process -> process.onExit().join());
    }
    try (Processor killed = decoder.open(settings, INPUT, fitted)) {
      processOf(killed).get(0).destroyForcibly();
      processOf(killed).forEach(process -> process.onExit().join());
      assertThatThrownBy(() -> decide(killed, 0, 0, 0)).hasMessageContaining("process ended");
    }
  }

  @Test
  void newCodeRunsWithWhatWasLearnt() throws IOException {
    Config settings = file(MOODY);
    Parameters fitted = decoder.fit(settings, classes());
    String before = decoder.revision(settings);
    file(MOODY.replace("+= 1", "+= 4"));
    assertThat(decoder.revision(settings)).isNotEqualTo(before);
    try (Processor changed = decoder.open(settings, INPUT, fitted)) {
      assertThat(decide(changed, 0, 0, 0)).containsExactly(0, 0.25f, 0.75f, 0);
      assertThat(changed.note()).contains("changed since training");
    }
  }

  @Test
  void refusesMistakesBeforeTraining() throws IOException {
    assertRefused(decoder, file("class Decoder(:"), "SyntaxError");
    assertRefused(decoder, file("import not_installed"), "install it for");
    assertRefused(decoder, file("class Other: pass"), "has no class Decoder");
    assertRefused(decoder, file("class Decoder: pass"), "needs fit");
    assertRefused(decoder, settings(Map.of("file", folder.toString())), "not a regular file");
    assertRefused(
        decoder,
        settings(Map.of("class.name", "json.JSONDecoder", "arguments", "strict=f()")),
        "C=10");
    assertRefused(new PythonDecoder(folder + "/none"), file(MOODY), "EFFERENT_PYTHON");
  }

  private static void assertRefused(PythonDecoder decoder, Config settings, String words) {
    assertThatThrownBy(() -> decoder.preview(settings, INPUT, CLASSES))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(words);
  }

  private static List<ProcessHandle> processOf(Processor processor) {
    return ProcessHandle.of(Long.parseLong(processor.note().split("[ ;]")[1])).stream().toList();
  }

  private static double accuracy(Processor processor) {
    try (processor) {
      return examples(1500, 2, k -> Trainings.oneHot(k, 4)).stream()
          .mapToDouble(e -> e.truth()[Decisions.chosen(decide(processor, e.frame()))])
          .average()
          .orElseThrow();
    }
  }

  private static float[] decide(Processor processor, float... frame) {
    return Streams.run(processor, INPUT, frame)[0];
  }

  private static Training classes() {
    return Trainings.of(INPUT, CLASSES, List.of(examples(600, 1, k -> Trainings.oneHot(k, 4))));
  }

  private static List<Example> examples(int count, long seed, IntFunction<float[]> truth) {
    Random random = new Random(seed);
    List<Example> examples = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      float[] frame = new float[3];
      for (int c = 0; c < 3; c++) {
        frame[c] = (float) (random.nextGaussian() + (c == i % 3 ? 1.5 : 0));
      }
      examples.add(new Example(frame, truth.apply(i % 3)));
    }
    return examples;
  }

  private Config file(String source) throws IOException {
    return settings(
        Map.of("file", Files.writeString(folder.resolve("mine.py"), source).toString()));
  }

  private static Config settings(Map<String, ?> values) {
    return Settings.bind(Config.class, values);
  }
}

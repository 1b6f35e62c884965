package org.efferent.decoder.onnx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.Channel;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.decoder.onnx.OnnxDecoder.Config;
import org.efferent.decoder.onnx.OnnxDecoder.Layout;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models and their expected outputs come from the scripts in {@code models}. */
class OnnxDecoderTest {
  private static final Path MODELS = Path.of("src/test/resources/models");
  private static final Signal FEATURES = frames("4");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          features | 4   | function=softmax
          window   | 10  | names=a,b outputs=activations function=sigmoid layout=channels_first
          window   | 10  | names=a,b outputs=activations function=sigmoid layout=time_last
          sequence | 5 3 | names=a,b outputs=trajectory
          sklearn-zipmap | 4 | names=fist,open,rest
          sklearn-plain  | 4 | names=fist,open,rest
          sklearn-mlp    | 4 | names=fist,open,rest
          sklearn-codes  | 4 | names=fist,open,rest
          torch-default  | 4 | names=fist,open,rest
          image    | 3 4 | layout=channels_first
          plane    | 5   | names=a,b outputs=trajectory layout=channels_first
          """)
  void givesWhatItsLibraryGives(String model, String shape, String settings) throws IOException {
    List<float[]> lines = reference(model);
    assertThat(lines).hasSize(6);
    try (Processor decoder = open(model, frames(shape), settings)) {
      for (int i = 0; i < lines.size(); i += 2) {
        assertThat(Streams.run(decoder, frames(shape), lines.get(i))[0])
            .containsExactly(lines.get(i + 1), within(1e-5f));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          features   | 5   | function=softmax | takes any x 8, and is given 1 x 5 x 2 (features
          image      | 3 4 | function=none    | channels_last); set layout to channels_first
          features   | 4   | names=a,b        | gives 1 x 3, and names calls for 1 x 2
          features   | 4   | names=a,a,b      | different names
          features   | 4   | function=none    | set function to softmax
          features   | 4   | function=sigmoid | set outputs to activations
          features   | 4   | outputs=activations        | set function to sigmoid
          features   | 4   | outputs=trajectory low=0,1 | low has 2 values for 3 names
          features   | 4   | outputs=trajectory low=1   | set low below high
          batch-of-4 | 4   | function=softmax | export it with a batch of 1
          doubles    | 4   | function=softmax | input is not float32
          two-inputs | 4   | function=softmax | has 2 inputs
          argmax     | 4   | names=a          | first output is int64
          free-width | 5   | function=softmax | fails on an input of 1 x 5 x 2
          sklearn-plain | 4 | names=a,b,c   | fist, open, rest
          sklearn-codes | 4 | names=a,b     | gives 1 x 3
          absent     | 4   | function=softmax | absent.onnx: no such file
          """)
  void refusesAtLoad(String model, String shape, String settings, String message) {
    assertThatThrownBy(() -> open(model, frames(shape), settings))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesEveryTruncationAndOtherKindsOfFile() throws IOException {
    byte[] whole = Files.readAllBytes(MODELS.resolve("features.onnx"));
    for (int length = 0; length < whole.length; length++) {
      assertRefused(Arrays.copyOf(whole, length), "not an ONNX model");
    }
    assertRefused(Files.readAllBytes(MODELS.resolve("make.py")), "not an ONNX model");
    assertRefused("PK\3\4 a checkpoint".getBytes(ISO_8859_1), "not an ONNX model");
    assertRefused(
        new String(whole, ISO_8859_1).replace("Gemm", "Germ").getBytes(ISO_8859_1), "Germ");
    assertThatThrownBy(() -> open(folder, FEATURES, "function=softmax"))
        .hasMessageContaining("not a regular file");
  }

  @ParameterizedTest
  @CsvSource({"sklearn-zipmap", "sklearn-plain", "sklearn-mlp"})
  void namedClassesAreMatchedByName(String model) throws IOException {
    List<float[]> lines = reference(model);
    float[] sorted = lines.get(1);
    try (Processor decoder = open(model, FEATURES, "names=rest,fist,open")) {
      assertThat(Streams.run(decoder, FEATURES, lines.get(0))[0])
          .containsExactly(new float[] {sorted[2], sorted[0], sorted[1]}, within(1e-5f));
    }
  }

  @Test
  void weightsBesideAModelAreNeededAtLoadAndNeverAfter() throws IOException {
    Path model = Files.copy(MODELS.resolve("torch-default.onnx"), folder.resolve("renamed.onnx"));
    assertThatThrownBy(() -> open(model, FEATURES, "function=none"))
        .hasMessageContainingAll("torch-default.onnx.data", "is missing");
    Path weights = folder.resolve("torch-default.onnx.data");
    Files.copy(MODELS.resolve("torch-default.onnx.data"), weights);
    List<float[]> lines = reference("torch-default");
    try (Processor decoder = open(model, FEATURES, "function=none")) {
      Files.write(weights, new byte[(int) Files.size(weights)]);
      assertThat(Streams.run(decoder, FEATURES, lines.get(0))[0])
          .containsExactly(lines.get(1), within(1e-5f));
    }
  }

  @Test
  void keepsTheContractButForAllocation() {
    StageContract.checkResults(() -> open("features", FEATURES, "function=softmax"), FEATURES);
  }

  @Test
  void doesNotRunOnceClosed() {
    OnnxSession decoder = (OnnxSession) open("features", FEATURES, "function=softmax");
    float[][] frames = Streams.noise(FEATURES, 100, 1);
    assertThat(Streams.run(decoder, FEATURES, frames)).hasNumberOfRows(100);
    decoder.close();
    assertThatThrownBy(() -> Streams.run(decoder, FEATURES, frames))
        .isInstanceOf(RuntimeException.class);
  }

  @Test
  void aGestureKeepsItsOwnLengthAndNoGestureChoosesNothing() throws IOException {
    List<float[]> lines = reference("window");
    Signal longer = frames("16");
    Block block = new Block(longer);
    Arrays.fill(block.add(0, 10), 9);
    System.arraycopy(lines.get(0), 0, block.frame(0), 0, 20);
    block.add(1, 0);
    List<float[]> results = new ArrayList<>();
    String settings = "names=a,b outputs=activations function=sigmoid layout=channels_first";
    try (Processor decoder = open("window", longer, settings)) {
      decoder.process(block, out -> results.add(out.frame(0).clone()));
    }
    assertThat(results.get(0)).containsExactly(lines.get(1), within(1e-5f));
    assertThat(results.get(1)).containsExactly(0, 0);
  }

  @Test
  void timeLastMergesFeaturesWithChannelsAndPadsAShortGesture() {
    FloatBuffer tensor = FloatBuffer.allocate(12);
    float[] frame = {1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9, 9};
    InputLayout feed =
        InputLayout.of(frames("3 2"), Layout.time_last, List.of(InputShape.FREE, 4L, 3L));
    assertThat(feed.write(frame, 2, tensor)).containsExactly(1L, 4L, 3L);
    assertThat(tensor.array()).containsExactly(1, 5, 0, 2, 6, 0, 3, 7, 0, 4, 8, 0);
  }

  @Test
  void anOverflowStaysAFault() {
    float[] decision = new float[2];
    for (String function : List.of("softmax", "sigmoid")) {
      Config settings = settings(folder, "names=a,b outputs=activations function=" + function);
      new OutputConversion(settings, 50).read(new float[] {Float.POSITIVE_INFINITY, 0}, decision);
      assertThat(decision[0]).isNaN();
    }
  }

  @Test
  void aTrajectoryCarriesItsRange() {
    Config settings = settings(folder, "names=a,b outputs=trajectory low=-5 high=90,45");
    assertThat(new OutputConversion(settings, 50).output().channels())
        .containsExactly(new Channel("a", "", -5, 90), new Channel("b", "", -5, 45));
  }

  private void assertRefused(byte[] contents, String message) throws IOException {
    Path file = Files.write(folder.resolve("bad.onnx"), contents);
    assertThatThrownBy(() -> open(file, FEATURES, "function=softmax"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  private static Processor open(String model, Signal input, String settings) {
    return open(MODELS.resolve(model + ".onnx"), input, settings);
  }

  private static Processor open(Path file, Signal input, String settings) {
    return new OnnxDecoder().open(settings(file, settings), input);
  }

  private static Config settings(Path file, String assignments) {
    Map<String, String> values = new HashMap<>(Map.of("file", file.toString(), "names", "a,b,c"));
    for (String assignment : assignments.split(" ", -1)) {
      String[] parts = assignment.split("=", 2);
      values.put(parts[0], parts[1]);
    }
    return Settings.bind(Config.class, values);
  }

  /** Frames of two channels. */
  private static Signal frames(String shape) {
    return Signal.samples(50, 2)
        .features(Arrays.stream(shape.split(" ")).map(Integer::valueOf).toArray(Integer[]::new));
  }

  private static List<float[]> reference(String model) throws IOException {
    List<float[]> lines = new ArrayList<>();
    for (String line : Files.readAllLines(MODELS.resolve(model + ".txt"))) {
      String[] words = line.split(" ", -1);
      float[] values = new float[words.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = Float.parseFloat(words[i]);
      }
      lines.add(values);
    }
    return lines;
  }
}

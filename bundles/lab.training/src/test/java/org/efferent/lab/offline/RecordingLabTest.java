package org.efferent.lab.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipFile;
import org.efferent.api.Kind;
import org.efferent.api.Stage;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Branch;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.fixtures.OneChannelExamples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingLabTest {
  private static final Profile PROFILE =
      ProfileFile.parse(
          """
          { "test.source~source": {}, "test.nearest~main": {}, "test.nearest~spare": {},
            "efferent.pipeline~pipeline": { "decoder": "main" } }
          """
              .getBytes(UTF_8));

  private final List<StageType> types =
      List.of(
          new StageType(Profile.PIPELINE, "", List.of(), (Stage<Wiring>) () -> Wiring.class),
          new StageType(Branches.TYPE, "", List.of(), (Stage<Branch>) () -> Branch.class),
          new StageType("test.copy", "", List.of(), new OneChannelExamples.Copy()),
          new StageType("test.source", "", List.of(), new OneChannelExamples.Silence()),
          new StageType("test.nearest", "", List.of(), new OneChannelExamples.Nearest()));
  private final RecordingLab lab = new RecordingLab(() -> types);
  private final List<String> reports = new ArrayList<>();
  private final Progress progress =
      new Progress() {
        @Override
        public synchronized void report(String line) {
          reports.add(line);
        }
      };

  @TempDir Path folder;

  @Test
  void labelsComeBackAsInertCsvCells() throws IOException {
    train(OneChannelExamples.labelled(10, "1:=cmd()", "9:", "5:a,b"));

    assertThat(decode(OneChannelExamples.labelled(10, "0:", "8:")))
        .containsExactly(
            "time,label,p:=cmd(),\"p:a,b\"",
            "2.000000,'=cmd(),1.0,0.0",
            "2.100000,\"a,b\",0.0,1.0");
    assertThat(ModelFile.read(folder.resolve("model")).find("spare")).isPresent();
  }

  @Test
  void featuresAreNumpyArraysWithTheirTimeAndTruth() throws IOException {
    Path file = folder.resolve("new/take.npz");

    lab.exportFeatures(
        PROFILE, List.of(OneChannelExamples.labelled(10, "1:ab", "9:")), List.of(file), progress);

    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertThat(array(zip, "x", "'<f4'", "(2, 1,)").asFloatBuffer())
          .isEqualTo(FloatBuffer.wrap(new float[] {1, 9}));
      assertThat(array(zip, "time", "'<f8'", "(2,)").asDoubleBuffer())
          .isEqualTo(DoubleBuffer.wrap(new double[] {2, 2.1}));
      assertThat(array(zip, "label", "'<U2'", "(2,)").asIntBuffer())
          .isEqualTo(IntBuffer.wrap(new int[] {'a', 'b', 0, 0}));
    }
    assertThat(folder.resolve("new").toFile().list()).containsExactly("take.npz");
  }

  private static ByteBuffer array(ZipFile zip, String name, String... header) throws IOException {
    byte[] bytes = zip.getInputStream(zip.getEntry(name + ".npy")).readAllBytes();
    int start = 10 + bytes[8];
    assertThat(new String(bytes, 10, start - 10, UTF_8)).contains(header).endsWith("\n");
    return ByteBuffer.wrap(bytes).position(start).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Test
  void aBranchIsTrainedBehindItsOwnDsp() {
    Profile branched =
        PROFILE
            .with(new Entry("test.copy", "inner", Map.of()))
            .with(
                new Entry(
                    Branches.TYPE, "deep", Map.of("dsp", List.of("inner"), "decoder", "spare")));
    lab.train(
        branched,
        List.of(OneChannelExamples.labelled(10, "1:a", "5:b")),
        Optional.empty(),
        folder.resolve("model"),
        progress);

    Model model = ModelFile.read(folder.resolve("model"));
    assertThat(model.stages()).map(fitted -> fitted.stage().id()).containsExactly("main", "spare");
    assertThat(model.fitted("spare").upstream()).map(Entry::id).containsExactly("inner");
    assertThat(reports).isEmpty();
  }

  @Test
  void oneKnownGestureIsEnoughToAddToAModelAndLeavesItsSparesAlone() {
    train(OneChannelExamples.labelled(10, "1:a", "5:b"));
    Optional<Path> from = Optional.of(folder.resolve("model"));
    Path later = folder.resolve("later");
    lab.train(PROFILE, List.of(OneChannelExamples.labelled(10, "7:b")), from, later, progress);

    Model model = ModelFile.read(later);
    assertThat(model.fitted("main").parameters().truth().names()).containsExactly("a", "b");
    assertThat(model.fitted("spare").parameters())
        .usingRecursiveComparison()
        .isEqualTo(ModelFile.read(from.get()).fitted("spare").parameters());
    List<Recording> unknown = List.of(OneChannelExamples.labelled(10, "7:c"));
    assertThatThrownBy(() -> lab.train(PROFILE, unknown, from, later, progress))
        .hasMessageContaining("add another gesture");
  }

  @Test
  void targetsComeBackByName() throws IOException {
    train(OneChannelExamples.targeted("thumb", "1:0", "5:1"));
    assertThat(decode(OneChannelExamples.labelled(10, "4:")))
        .containsExactly("time,target:thumb", "2.000000,1.0");
  }

  @Test
  void twoSpellingsOfALabelAreReported() {
    train(OneChannelExamples.labelled(10, "1:rest", "2:REST.", "5:fist"));
    assertThat(reports).singleElement().asString().startsWith("\"REST.\" and \"rest\" train apart");
  }

  @Test
  void missingValuesAreReported() throws IOException {
    train(OneChannelExamples.labelled(10, "1:a", "5:b"));
    assertThat(decode(OneChannelExamples.labelled(10, "5:", "NaN:")).get(2))
        .startsWith("2.100000,b");
    assertThat(reports).singleElement().asString().contains("1 values are missing");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1 << 20})
  void takesAreTheSameWhetherOrNotTheyFitInMemory(long budget) {
    List<Recording> two =
        List.of(
            OneChannelExamples.targeted("a", "1:0.5", "2:NaN"),
            OneChannelExamples.targeted("b", "3:1"));
    TrainingRecordings corpus = TrainingRecordings.read(two, new AtomicLong(budget), progress);

    assertThat(corpus.truth().kind()).isEqualTo(Kind.TRAJECTORY);
    assertThat(corpus.takes().stream().flatMap(take -> take.examples().stream()))
        .map(example -> Arrays.toString(example.frame()) + Arrays.toString(example.truth()))
        .containsExactly("[1.0][0.5, NaN]", "[2.0][NaN, NaN]", "[3.0][NaN, 1.0]");
  }

  @Test
  void recordingsThatCannotTrainAreRefused() {
    Recording good = OneChannelExamples.labelled(10, "1:a", "5:b");
    assertThatThrownBy(() -> train(OneChannelExamples.labelled(10, "1:")))
        .hasMessageContaining("add a label");
    assertThatThrownBy(() -> train(OneChannelExamples.labelled(10, "1:a")))
        .hasMessageContaining("every label");
    assertThatThrownBy(() -> train(good, OneChannelExamples.labelled(20, "1:a")))
        .hasMessageContaining("20 Hz");
    assertThatThrownBy(() -> train(good, OneChannelExamples.targeted("a", "1:1")))
        .hasMessageContaining("one sort");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFailedDecodeLeavesAnEarlierOutputAlone() throws IOException {
    train(OneChannelExamples.labelled(10, "1:a", "5:b"));
    List<String> earlier = decode(OneChannelExamples.labelled(10, "1:"));

    assertThatThrownBy(() -> decode(OneChannelExamples.labelled(10, "5:", "bad:")))
        .hasMessageContaining("bad");
    assertThatThrownBy(() -> decode(OneChannelExamples.labelled(20, "5:")))
        .hasMessageContaining("trained at 10");
    assertThat(Files.readAllLines(folder.resolve("out.csv"))).isEqualTo(earlier);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("model", "out.csv");
  }

  private void train(Recording... recordings) {
    lab.train(PROFILE, List.of(recordings), Optional.empty(), folder.resolve("model"), progress);
  }

  private List<String> decode(Recording recording) throws IOException {
    Path out = folder.resolve("out.csv");
    Profile trained = PROFILE.set("pipeline.model=" + folder.resolve("model"));
    lab.decode(trained, List.of(recording), List.of(out), progress);
    return Files.readAllLines(out);
  }
}

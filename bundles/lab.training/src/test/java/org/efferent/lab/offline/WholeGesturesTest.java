package org.efferent.lab.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.efferent.api.Block;
import org.efferent.api.FrameProcessor;
import org.efferent.api.Processor;
import org.efferent.api.Segmentation;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.Stage;
import org.efferent.api.Transform;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Lab;
import org.efferent.lab.fixtures.OneChannelExamples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeGesturesTest {
  private static final Profile PROFILE =
      ProfileFile.parse(
          """
          { "test.source~source": {}, "test.triples~window": {}, "test.witness~decoder": {},
            "efferent.pipeline~pipeline": { "dsp": ["window"], "decoder": "decoder" } }
          """
              .getBytes(UTF_8));

  private final List<String> taught = new ArrayList<>();
  private final List<StageType> types =
      List.of(
          new StageType(Profile.PIPELINE, "", List.of(), (Stage<Wiring>) () -> Wiring.class),
          new StageType("test.source", "", List.of(), new OneChannelExamples.Silence()),
          new StageType("test.triples", "", List.of(), new Triples()),
          new StageType("test.witness", "", List.of(), new Witness()));
  private final Lab lab = new RecordingLab(() -> types);
  private final Recording stream =
      OneChannelExamples.labelled(10, "1:a", "2:a", "3:b", "4:", "5:", "6:b");

  @TempDir Path folder;

  @Test
  void aSegmentTrainsWithWhatItMostlyCoversAndItsModelTakesWholeFiles() throws IOException {
    train(lab, stream);
    assertThat(taught).containsExactly("[1.0, 2.0, 3.0][1.0, 0.0]");
    assertThat(decode(lab.whole(), stream)).singleElement().asString().startsWith("2.500000,");
  }

  @Test
  void wholeFilesTrainUntouchedAndTheirModelTakesAStream() throws IOException {
    train(
        lab.whole(),
        OneChannelExamples.labelled(10, "1:rest", "2:rest", "3:a", "4:"),
        OneChannelExamples.labelled(10, "5:rest"));
    assertThat(taught).containsExactly("[1.0, 2.0, 3.0, 4.0][1.0, 0.0]", "[5.0][0.0, 1.0]");
    assertThat(decode(lab, stream)).hasSize(6);
  }

  @Test
  void aFileBeyondTheLimitIsRefusedByName() {
    Recording huge =
        OneChannelExamples.labelled(10, Collections.nCopies(16_385, "1:a").toArray(String[]::new));
    assertThatThrownBy(() -> train(lab.whole(), stream, huge))
        .hasMessageStartingWith("toy: window: a gesture may have 16384 samples");
  }

  private void train(Lab in, Recording... recordings) {
    in.train(PROFILE, List.of(recordings), Optional.empty(), folder.resolve("m"), Progress.NONE);
  }

  private List<String> decode(Lab in, Recording recording) throws IOException {
    Path out = folder.resolve("out.csv");
    Profile trained = PROFILE.set("pipeline.model=" + folder.resolve("m"));
    in.decode(trained, List.of(recording), List.of(out), Progress.NONE);
    return Files.readAllLines(out).stream().skip(1).toList();
  }

  /** Takes every three samples for a gesture. */
  private static final class Triples implements Transform<OneChannelExamples.None> {
    @Override
    public Class<OneChannelExamples.None> settings() {
      return OneChannelExamples.None.class;
    }

    @Override
    public Segmentation segmentation() {
      return Segmentation.GESTURES;
    }

    @Override
    public Processor open(OneChannelExamples.None settings, Signal input) {
      Block result = new Block(input.windows(3, 1), 1);
      return new Processor() {
        @Override
        public Signal output() {
          return input.windows(3, 1);
        }

        @Override
        public void process(Block in, Sink out) {
          for (int i = 0; i < in.size(); i++) {
            int row = (int) (in.sample(i) % 3);
            result.add(in.sample(i), row == 2 ? 3 : 0)[row] = in.frame(i)[0];
            result.flushTo(out);
          }
        }
      };
    }
  }

  /** Notes what it is taught. */
  private final class Witness implements Trainable<OneChannelExamples.None> {
    @Override
    public Class<OneChannelExamples.None> settings() {
      return OneChannelExamples.None.class;
    }

    @Override
    public Signal preview(OneChannelExamples.None settings, Signal input, Signal truth) {
      return truth;
    }

    @Override
    public Parameters fit(OneChannelExamples.None settings, Training training) {
      training.takes().stream()
          .flatMap(take -> take.examples().stream())
          .filter(Example::isKnown)
          .forEach(e -> taught.add(Arrays.toString(e.frame()) + Arrays.toString(e.truth())));
      return training.result();
    }

    @Override
    public Processor open(OneChannelExamples.None settings, Signal input, Parameters fitted) {
      return new FrameProcessor(fitted.truth()) {
        @Override
        protected void compute(float[] in, float[] out) {
          out[0] = 1;
        }
      };
    }
  }
}

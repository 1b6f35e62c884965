package org.efferent.training.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.efferent.api.Channel;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.gru.Gru;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gestures 0 to 3 are two bits, each of which sets one feature's level. */
@EnabledIf("org.efferent.wrap.djl.Djl#isSupported")
class GruTrainingTest {
  private static final Signal INPUT = Signal.samples(50, 1).features(2);
  private static final Signal FINGERS = fingers("thumb", "index");
  private static final int HELD = 30;
  private static final IntFunction<float[]> BITS = g -> new float[] {g & 1, g >> 1};

  /** No linear model gives the first finger. */
  private static final IntFunction<float[]> PARITY = g -> new float[] {(g ^ g >> 1) & 1, g >> 1};

  private final Gru gru = new Gru(new DjlGradients(List.of(new GruArchitecture())));

  @ParameterizedTest
  @ValueSource(strings = {"windowed", "streaming"})
  void learnsWhatNoLinearModelCanAndRunsWithNoTrainer(String mode) {
    Gru.Config settings = tiny("mode", mode, "fallback", true, "epoch.steps", 30);
    Parameters fitted = gru.fit(settings, training(FINGERS, PARITY));
    assertDecodes(settings, fitted, PARITY);
    StageContract.check(() -> new Gru().open(settings, INPUT, fitted), INPUT);
    assertThatThrownBy(() -> new Gru().fit(settings, training(FINGERS, PARITY)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("cannot train");
  }

  @Test
  void learnsClasses() {
    Signal classes = Signal.named(Kind.CLASSES, 50, List.of("a", "b", "c", "d"));
    Parameters fitted = gru.fit(tiny(), training(classes, g -> Trainings.oneHot(g, 4)));
    assertThat(decisions(tiny(), fitted).stream().map(Decisions::chosen))
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void thresholdsAGloveAndMasksUnknownTruth() {
    List<Channel> joints =
        List.of(new Channel("thumb", "", 10, 90), new Channel("index", "", 10, 90));
    Signal glove = new Signal(Kind.TRAJECTORY, 50, List.of(), joints, 0);
    Random gaps = new Random(1);
    IntFunction<float[]> angles =
        g -> new float[] {g % 2 == 0 ? 25 : 35, gaps.nextInt(4) > 0 ? Float.NaN : g < 2 ? 10 : 90};
    Parameters fitted = gru.fit(tiny("threshold", 0.25), training(glove, angles));
    assertThat(fitted.truth().kind()).isEqualTo(Kind.ACTIVATIONS);
    assertDecodes(tiny(), fitted, BITS);
  }

  @Test
  void fallsBackOnTheLinearModelWhenTheNetworkValidatesWorse() {
    Gru.Config settings = tiny("fallback", true, "learning.rate", 1e-7, "epoch.steps", 1);
    assertDecodes(settings, gru.fit(settings, training(FINGERS, BITS)), BITS);
  }

  @Test
  void fineTuningStartsFromTheEarlierWeights() {
    Parameters first = gru.fit(tiny(), training(FINGERS, BITS));
    Gru.Config idle = tiny("learning.rate", 1e-7, "epoch.steps", 1);
    Training swapped = training(fingers("index", "thumb"), g -> new float[] {g >> 1, g & 1});
    assertDecodes(idle, gru.fit(idle, Trainings.from(first, swapped)), BITS);

    Training thumbOnly = training(fingers("thumb"), g -> new float[] {g & 1});
    assertThatThrownBy(() -> gru.fit(idle, Trainings.from(first, thumbOnly)))
        .hasMessageContaining("would forget");
  }

  @Test
  void eachModelTrainsOnItsOwnFilesAndLeavesTheOthersAsTheyAre() {
    Gru.Config settings = tiny("models", List.of("thumb", "index"));
    Parameters thumb = gru.fit(settings, training(fingers("thumb"), g -> new float[] {g & 1}));
    Training index = training(fingers("index"), g -> new float[] {g >> 1});
    Parameters both = gru.fit(settings, Trainings.from(thumb, index));
    assertThat(both.truth().names()).containsExactly("thumb", "index");
    assertDecodes(settings, both, BITS);
    thumb
        .tensors()
        .forEach(
            (name, was) -> assertThat(both.tensors().get(name).values()).isEqualTo(was.values()));

    assertThatThrownBy(
            () -> gru.fit(tiny("models", List.of("thumb", "indx")), training(FINGERS, BITS)))
        .hasMessageContaining("no network owns \"index\"");
    assertThatThrownBy(
            () -> gru.preview(tiny("models", List.of("thumb", "index thumb")), INPUT, FINGERS))
        .hasMessageContaining("twice");
  }

  @Test
  void theSeedFixesTheModelAndWhatIsHeldOutDoesNotTouchIt() {
    Gru.Config settings = tiny("validation", "hold", "epoch.steps", 2);
    List<Example> take = take(BITS, 1);
    Parameters one = gru.fit(settings, Trainings.of(INPUT, FINGERS, List.of(take, take(BITS, 2))));
    Parameters other =
        gru.fit(settings, Trainings.of(INPUT, FINGERS, List.of(take, take(BITS, 3))));
    one.tensors()
        .forEach(
            (name, was) -> assertThat(other.tensors().get(name).values()).isEqualTo(was.values()));
    assertThatThrownBy(() -> gru.open(tiny("mode", "streaming"), INPUT, one))
        .hasMessageContaining("trained on windows");
  }

  private static void assertDecodes(
      Gru.Config settings, Parameters fitted, IntFunction<float[]> truth) {
    List<float[]> decisions = decisions(settings, fitted);
    for (int g = 0; g < 4; g++) {
      float[] rounded = {Math.round(decisions.get(g)[0]), Math.round(decisions.get(g)[1])};
      assertThat(rounded).as("gesture %d", g).isEqualTo(truth.apply(g));
    }
  }

  /** At the end of each gesture of a recording that did not train. */
  private static List<float[]> decisions(Gru.Config settings, Parameters fitted) {
    float[][] frames = take(BITS, 9).stream().map(Example::frame).toArray(float[][]::new);
    float[][] all = Streams.run(new Gru().open(settings, INPUT, fitted), INPUT, frames);
    assertThat(all.length).isEqualTo(frames.length);
    return List.of(all[HELD - 1], all[2 * HELD - 1], all[3 * HELD - 1], all[4 * HELD - 1]);
  }

  private static Training training(Signal truth, IntFunction<float[]> values) {
    return Trainings.of(INPUT, truth, List.of(take(values, 1), take(values, 2)));
  }

  private static List<Example> take(IntFunction<float[]> truth, long seed) {
    Random random = new Random(seed);
    List<Example> take = new ArrayList<>();
    for (int t = 0; t < 4 * HELD; t++) {
      float[] frame = BITS.apply(t / HELD);
      for (int f = 0; f < frame.length; f++) {
        frame[f] = (float) (1e-5 * Math.exp(2 * frame[f] + 0.3 * random.nextGaussian()));
      }
      take.add(new Example(frame, truth.apply(t / HELD)));
    }
    return take;
  }

  private static Signal fingers(String... names) {
    return Signal.named(Kind.ACTIVATIONS, 50, List.of(names));
  }

  private static Gru.Config tiny(Object... changes) {
    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "conv.maps",
                16,
                "encoder.units",
                8,
                "decoder.units",
                8,
                "linear.units",
                16,
                "history.ms",
                100,
                "epochs",
                3,
                "epoch.steps",
                15,
                "batch",
                32,
                "learning.rate",
                0.03,
                "dropout",
                0.1));
    for (int i = 0; i < changes.length; i += 2) {
      values.put((String) changes[i], changes[i + 1]);
    }
    return Settings.bind(Gru.Config.class, values);
  }
}

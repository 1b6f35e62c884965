package org.efferent.dsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.api.training.Example;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.testkit.Trainings;

/** The values that {@code reference.py} took from SciPy, and short ways to open a stage. */
public final class ScipyReference {
  private ScipyReference() {}

  /** One case's values. */
  public static float[] values(String name) {
    return values("/reference.txt", name);
  }

  /** One case's values, from another script's file. */
  public static float[] values(String resource, String name) {
    try (InputStream in = ScipyReference.class.getResourceAsStream(resource)) {
      List<String> lines = new String(in.readAllBytes(), UTF_8).lines().toList();
      String[] words =
          lines.stream().filter(l -> l.startsWith(name + " ")).findFirst().orElseThrow().split(" ");
      float[] values = new float[words.length - 1];
      for (int i = 0; i < values.length; i++) {
        values[i] = Float.parseFloat(words[i + 1]);
      }
      return values;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The input's first channel, a frame a sample. */
  public static float[][] oneChannel() {
    float[][] rows = new Tensor(List.of(120, 3), values("input")).rows();
    return Arrays.stream(rows).map(row -> Arrays.copyOf(row, 1)).toArray(float[][]::new);
  }

  /** Asserts that frames equal a case to 1e-5 of its full scale. */
  public static void assertMatches(String name, float[][] frames) {
    float[] expected = values(name);
    float fullScale = 0;
    for (float value : expected) {
      fullScale = Math.max(fullScale, Math.abs(value));
    }
    assertThat(Tensor.of(frames).values()).containsExactly(expected, within(1e-5f * fullScale));
  }

  /** A stage with the given settings. */
  public static <S extends Annotation> Processor open(
      Transform<S> stage, Map<String, ?> values, Signal input) {
    return stage.open(Settings.bind(stage.settings(), values), input);
  }

  /** A stage fitted to the given frames. */
  public static <S extends Annotation> Processor fitted(
      Trainable<S> stage, Map<String, ?> values, Signal input, float[][] frames) {
    S settings = Settings.bind(stage.settings(), values);
    return stage.open(settings, input, stage.fit(settings, training(input, frames)));
  }

  /** One take whose truth is all known. */
  public static Training training(Signal input, float[][] frames) {
    List<Example> take = Arrays.stream(frames).map(f -> new Example(f, new float[] {1})).toList();
    return Trainings.of(input, Signal.named(Kind.CLASSES, 1, List.of("rest")), List.of(take));
  }
}

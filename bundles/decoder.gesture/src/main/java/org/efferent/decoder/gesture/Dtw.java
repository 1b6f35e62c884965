package org.efferent.decoder.gesture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Answers with the class of the nearest template under dynamic time warping. */
@Component
public final class Dtw implements Trainable<Dtw.Config> {
  private static final int MOST_OF_REST = 2000;

  /** Which examples become templates. */
  public enum Choice {
    medoid,
    all
  }

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.dtw",
      name = "Efferent: dynamic time warping",
      description = "Names a gesture after the nearest template, warping all channels together.")
  public @interface Config {
    @AttributeDefinition(
        description =
            "medoid keeps the example of each gesture with the least summed distance to the"
                + " others; all keeps every one.")
    Choice templates() default Choice.all;

    @AttributeDefinition(
        description =
            "How far warping may stray from an even stretch, in milliseconds; 0 for no limit.",
        min = "0",
        max = "60000")
    double band_ms() default 0;

    @AttributeDefinition(
        description =
            "Answers rest, or nothing, beyond a distance that training finds for each gesture.")
    boolean reject() default true;

    @AttributeDefinition(
        description = "The most examples of each gesture to learn from.",
        min = "1",
        max = "1000")
    int max_examples() default 100;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    return GestureExamples.decisions(input, truth);
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    GestureExamples gestureExamples =
        GestureExamples.read(training, settings.max_examples(), MOST_OF_REST);
    Signal input = training.input();
    int classes = training.truth().width();
    List<float[]> templates = new ArrayList<>();
    List<Integer> labels = new ArrayList<>();
    double[][] own = new double[classes][0];
    for (int k : gestureExamples.gestures().toArray()) {
      List<float[]> examples = gestureExamples.of(k);
      List<float[]> chosen =
          settings.templates() == Choice.all ? examples : medoid(examples, settings, input);
      templates.addAll(chosen);
      chosen.forEach(template -> labels.add(k));
      own[k] = ownCosts(examples, chosen, settings, input);
    }
    TemplateSearch search = search(templates, settings, input);
    List<List<Double>> rest =
        IntStream.range(0, classes).<List<Double>>mapToObj(k -> new ArrayList<>()).toList();
    List<float[]> others = gestureExamples.of(GestureExamples.rest(training.truth()));
    for (float[] other : others) {
      int nearest = search.nearest(other, other.length / width(input));
      rest.get(labels.get(nearest)).add(search.cost());
    }
    float[] thresholds = new float[classes];
    for (int k = 0; k < classes; k++) {
      thresholds[k] =
          RejectionThreshold.between(own[k], rest.get(k).stream().mapToDouble(c -> c).toArray());
    }
    Parameters result = training.result().with("thresholds", Tensor.of(thresholds));
    float[] stored = new float[labels.size()];
    for (int t = 0; t < stored.length; t++) {
      stored[t] = labels.get(t);
    }
    return PackedTemplates.store(result, templates, width(input)).with("labels", Tensor.of(stored));
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    List<float[]> templates = PackedTemplates.load(fitted, width(input));
    float[] labels = fitted.tensor("labels", templates.size()).values();
    float[] thresholds = fitted.tensor("thresholds", fitted.truth().width()).values();
    for (float label : labels) {
      if (!(label >= 0 && label < thresholds.length)) {
        throw new RefusedException("the model's labels are damaged; train it again");
      }
    }
    TemplateSearch search = search(templates, settings, input);
    return new GestureDecoding(input, fitted.truth(), settings.reject()) {
      @Override
      boolean recognise(float[] gesture, int rows, float[] out) {
        int label = (int) labels[search.nearest(gesture, rows)];
        out[label] = 1;
        return search.cost() <= thresholds[label];
      }
    };
  }

  private static List<float[]> medoid(List<float[]> examples, Config settings, Signal input) {
    int longest = examples.stream().mapToInt(e -> e.length / width(input)).max().orElse(0);
    TimeWarping warping = new TimeWarping(width(input), longest, band(settings, input), 0);
    double[] sums =
        examples.stream()
            .mapToDouble(e -> examples.stream().mapToDouble(q -> warping.distance(q, e)).sum())
            .toArray();
    return IntStream.range(0, sums.length)
        .boxed()
        .min(Comparator.comparingDouble(e -> sums[e]))
        .map(examples::get)
        .stream()
        .toList();
  }

  /** Each example's cost against the templates other than itself. */
  private static double[] ownCosts(
      List<float[]> examples, List<float[]> templates, Config settings, Signal input) {
    List<Double> costs = new ArrayList<>();
    for (float[] example : examples) {
      List<float[]> others = new ArrayList<>(templates);
      others.remove(example);
      if (!others.isEmpty()) {
        TemplateSearch search = search(others, settings, input);
        search.nearest(example, example.length / width(input));
        costs.add(search.cost());
      }
    }
    return costs.stream().mapToDouble(cost -> cost).toArray();
  }

  private static TemplateSearch search(List<float[]> templates, Config settings, Signal input) {
    return new TemplateSearch(templates, width(input), band(settings, input));
  }

  private static int band(Config settings, Signal input) {
    return settings.band_ms() == 0
        ? TimeWarping.NO_BAND
        : input.withRate(input.rowRateHz()).framesIn(settings.band_ms());
  }

  private static int width(Signal input) {
    return input.width() / input.rows();
  }
}

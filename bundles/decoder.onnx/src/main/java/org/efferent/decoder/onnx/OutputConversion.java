package org.efferent.decoder.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.decoder.onnx.OnnxDecoder.Config;
import org.efferent.decoder.onnx.OnnxDecoder.Function;
import org.efferent.support.Messages;

/** Turns a model's raw values into decisions of the promised kind. */
final class OutputConversion {
  private static final int MAX_NAMES = 1024;
  private static final double TOLERANCE = 1e-3;

  private final Signal output;
  private final Function function;

  OutputConversion(Config settings, double rateHz) {
    List<String> names = List.of(settings.names());
    if (names.isEmpty() || names.size() > MAX_NAMES || Set.copyOf(names).size() < names.size()) {
      throw new RefusedException(
          "names must hold 1 to %d different names; give one for each output", MAX_NAMES);
    }
    function = settings.function();
    output =
        switch (settings.outputs()) {
          case classes -> Signal.named(Kind.CLASSES, rateHz, names);
          case activations -> Signal.named(Kind.ACTIVATIONS, rateHz, names);
          case trajectory -> new Signal(Kind.TRAJECTORY, rateHz, List.of(), targets(settings), 0);
        };
    if (output.kind() == Kind.CLASSES && function == Function.sigmoid) {
      throw new RefusedException(
          "a sigmoid's values do not sum to 1; set outputs to activations, or function to softmax");
    }
  }

  Signal output() {
    return output;
  }

  /**
   * Sets a decision. Values that are no probabilities are refused, since the control stages would
   * read them as confident ones. NaN passes on, for the engine to treat as a fault.
   */
  void read(float[] raw, float[] decision) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (float value : raw) {
      greatest = Math.max(greatest, value);
    }
    double sum = 0;
    for (int i = 0; i < raw.length; i++) {
      decision[i] =
          switch (function) {
            case none -> raw[i];
            case softmax -> (float) Math.exp(raw[i] - greatest);
            case sigmoid ->
                Float.isFinite(raw[i]) ? (float) (1 / (1 + Math.exp(-raw[i]))) : Float.NaN;
          };
      sum += decision[i];
    }
    if (function == Function.softmax) {
      for (int i = 0; i < raw.length; i++) {
        decision[i] /= (float) sum;
      }
    } else if (output.kind() != Kind.TRAJECTORY) {
      requireProbabilities(decision, sum);
    }
  }

  private void requireProbabilities(float[] decision, double sum) {
    boolean classes = output.kind() == Kind.CLASSES;
    for (float value : decision) {
      if (value < -TOLERANCE || value > 1 + TOLERANCE) {
        throw new RefusedException(
            "the model gave %s, which is no probability; set function to %s",
            Messages.number(value), classes ? Function.softmax : Function.sigmoid);
      }
    }
    if (classes && sum != 0 && Math.abs(sum - 1) > TOLERANCE) {
      throw new RefusedException(
          "the model's values sum to %s, not 1; set function to softmax, or outputs to activations",
          Messages.number(sum));
    }
  }

  private static List<Channel> targets(Config settings) {
    String[] names = settings.names();
    double[] low = oneEach("low", settings.low(), names.length);
    double[] high = oneEach("high", settings.high(), names.length);
    List<Channel> targets =
        IntStream.range(0, names.length)
            .mapToObj(i -> new Channel(names[i], "", (float) low[i], (float) high[i]))
            .toList();
    for (Channel target : targets) {
      if (target.low() >= target.high() || !Float.isFinite(target.high() - target.low())) {
        throw new RefusedException(
            "low and high give %s no range; set low below high", Messages.quote(target.name()));
      }
    }
    return targets;
  }

  private static double[] oneEach(String key, double[] given, int count) {
    if (given.length != 1 && given.length != count) {
      throw new RefusedException(
          "%s has %d values for %d names; give one for all, or one each", key, given.length, count);
    }
    double[] each = new double[count];
    Arrays.setAll(each, i -> given[i % given.length]);
    return each;
  }
}

package org.efferent.decoder.classic.combiner;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Member;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The weighted mean of other decoders. */
@Component
public final class Ensemble implements Trainable<Ensemble.Config> {
  private final List<Member> members;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.ensemble",
      name = "Efferent: ensemble",
      description = "Gives the weighted mean of other decoders' probabilities or trajectories.")
  public @interface Config {
    @AttributeDefinition(description = "The ids of the decoders, which are entries of the profile.")
    String[] members();

    @AttributeDefinition(
        description = "How much each member counts, in their order. With none, all count alike.",
        required = false,
        min = "0",
        max = "1000000")
    double[] weights() default {};
  }

  /** Called by the framework. */
  public Ensemble() {
    this(List.of());
  }

  private Ensemble(List<Member> members) {
    this.members = members;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public List<String> members(Config settings) {
    List<String> ids = List.of(settings.members());
    if (ids.isEmpty() || Set.copyOf(ids).size() < ids.size()) {
      throw new RefusedException("members is %s; name one decoder or more, each once", ids);
    }
    double[] weights = settings.weights();
    if (weights.length > 0 && (weights.length != ids.size() || Arrays.stream(weights).sum() <= 0)) {
      throw new RefusedException(
          "weights is %s; give one for each of the %d members, not all 0, or none",
          Arrays.toString(weights), ids.size());
    }
    return ids;
  }

  @Override
  public Trainable<Config> with(List<Member> bound) {
    return new Ensemble(List.copyOf(bound));
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    return CombinedDecoding.preview(nestedDecoders(truth), input, truth);
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    Parameters fitted = training.result();
    for (NestedDecoder nested : nestedDecoders(training.truth())) {
      fitted = nested.fit(training, training.takes(), fitted);
    }
    return fitted;
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    double[] given = settings.weights();
    double total = Arrays.stream(given).sum();
    double[] shares = new double[members.size()];
    Arrays.setAll(shares, m -> given.length == 0 ? 1.0 / shares.length : given[m] / total);
    boolean classes = fitted.truth().kind() == Kind.CLASSES;
    return CombinedDecoding.open(
        nestedDecoders(fitted.truth()),
        input,
        fitted,
        (decisions, out) ->
            mean(decisions, shares, classes ? choosing(decisions, shares) : 1, out));
  }

  private List<NestedDecoder> nestedDecoders(Signal truth) {
    return members.stream().map(member -> new NestedDecoder("member", member, truth)).toList();
  }

  /** The share of the members that chose a class. */
  private static double choosing(float[][] decisions, double[] shares) {
    double choosing = 0;
    for (int m = 0; m < shares.length; m++) {
      choosing += Decisions.chosen(decisions[m]) == Decisions.NONE ? 0 : shares[m];
    }
    return choosing;
  }

  /** Unless more than half of the weight has decided, nothing is chosen. */
  private static void mean(float[][] decisions, double[] shares, double decided, float[] out) {
    for (int k = 0; k < out.length; k++) {
      double sum = 0;
      for (int m = 0; m < shares.length; m++) {
        sum += shares[m] * decisions[m][k];
      }
      out[k] = decided > 0.5 ? (float) (sum / decided) : 0;
    }
  }
}

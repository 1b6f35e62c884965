package org.efferent.decoder.classic.combiner;

import java.util.List;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Member;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Take;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Decodes in two steps (Luu, Nguyen et al. 2021): which fingers move, and then how far. */
@Component
public final class Gated implements Trainable<Gated.Config> {
  private final List<Member> members;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.gated",
      name = "Efferent: two-step decoder",
      description =
          "A classifier picks the active targets and a regressor gives their trajectories. The"
              + " others give their resting values.")
  public @interface Config {
    @AttributeDefinition(description = "The id of the decoder that picks the active targets.")
    String classifier();

    @AttributeDefinition(
        description = "The id of the decoder that gives trajectories. It may be the same id.")
    String regressor();

    @AttributeDefinition(
        description =
            "In training, how far from its resting value a target counts as active, as a share of"
                + " its range.",
        min = "0",
        max = "0.9")
    double threshold() default 0.1;

    @AttributeDefinition(
        description = "The classifier's probability from which a target follows the regressor.",
        min = "0",
        max = "1")
    double confidence() default 0.5;
  }

  /** Called by the framework. */
  public Gated() {
    this(List.of());
  }

  private Gated(List<Member> members) {
    this.members = members;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public List<String> members(Config settings) {
    return List.of(settings.classifier(), settings.regressor());
  }

  @Override
  public Trainable<Config> with(List<Member> bound) {
    return new Gated(List.copyOf(bound));
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    if (truth.kind() != Kind.TRAJECTORY) {
      throw new RefusedException(
          "two steps need continuous targets, and these are labels or 0/1; use %s alone",
          settings.classifier());
    }
    return CombinedDecoding.preview(nestedDecoders(truth), input, truth);
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    ActivityThresholds activity = ActivityThresholds.of(training, settings.threshold());
    List<Take> relabelled = training.takes().stream().map(activity::relabel).toList();
    List<NestedDecoder> nestedDecoders = nestedDecoders(training.truth());
    Parameters fitted = training.result().with("rest", Tensor.of(activity.rests()));
    fitted = nestedDecoders.get(0).fit(training, relabelled, fitted);
    return nestedDecoders.get(1).fit(training, training.takes(), fitted);
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    float[] rests = fitted.tensor("rest", fitted.truth().width()).values();
    double confidence = settings.confidence();
    return CombinedDecoding.open(
        nestedDecoders(fitted.truth()),
        input,
        fitted,
        (decisions, out) -> {
          for (int k = 0; k < out.length; k++) {
            out[k] = decisions[0][k] >= confidence ? decisions[1][k] : rests[k];
          }
        });
  }

  private List<NestedDecoder> nestedDecoders(Signal truth) {
    Signal activations = Signal.named(Kind.ACTIVATIONS, truth.rateHz(), truth.names());
    return List.of(
        new NestedDecoder("classifier", members.get(0), activations),
        new NestedDecoder("regressor", members.get(1), truth));
  }
}

package org.efferent.decoder.classic.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.ElectrodeLayout.Shape;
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
import org.efferent.decoder.classic.combiner.NestedDecoder;
import org.efferent.decoder.classic.proportional.TakeWithPairs;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Follows a turned band, drift and failed electrodes, for itself or for any other decoder. */
@Component
public final class AdaptiveDecoder implements Trainable<AdaptiveDecoder.Config> {

  /** Training's time grows with the cube of this. */
  private static final int MAX_FEATURES = 1500;

  private final List<Member> members;

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = "efferent.decoder.adaptive",
      name = "Efferent: adaptive decoder",
      description =
          "Finds without labels how the electrodes now sit, follows drift, and does without failed"
              + " electrodes. It decides alone, or moves each frame back to the calibration for"
              + " another decoder.")
  public @interface Config {
    @AttributeDefinition(
        description = "The id of the decoder that gets the frames moved back; empty for none.",
        required = false)
    String decoder() default "";

    @AttributeDefinition(
        description =
            "That decoder's weight in the choice of a class; this one has the rest. Targets come"
                + " from that decoder alone.",
        min = "0",
        max = "1")
    double share() default 0.5;

    @AttributeDefinition(
        description =
            "The id of an efferent.decoder.distance, which lowers every class's probability in a"
                + " movement that was never trained; empty for none. Targets pass unchanged.",
        required = false)
    String rejector() default "";
  }

  /** Called by the framework. */
  public AdaptiveDecoder() {
    this(List.of());
  }

  private AdaptiveDecoder(List<Member> members) {
    this.members = members;
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public List<String> members(Config settings) {
    return Stream.of(settings.decoder(), settings.rejector()).filter(id -> !id.isBlank()).toList();
  }

  @Override
  public Trainable<Config> with(List<Member> bound) {
    return new AdaptiveDecoder(List.copyOf(bound));
  }

  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put it after the features", Kind.FEATURES);
    if (input.width() > MAX_FEATURES) {
      throw new RefusedException(
          "%d features are beyond this decoder's limit of %d; use fewer features or channels",
          input.width(), MAX_FEATURES);
    }
    rejector(settings, truth).ifPresent(inner -> inner.preview(input));
    return nested(settings, truth)
        .map(inner -> inner.preview(input))
        .orElse(truth.withRate(input.rateHz()));
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    Signal input = training.input();
    preview(settings, input, training.truth());
    Optional<Parameters> previous = training.previous();
    if (previous.isPresent() && LabelledTopUp.fits(previous.get(), training)) {
      return LabelledTopUp.add(previous.get(), training);
    }
    List<Take> takes = settings.decoder().isBlank() ? training.takes() : TakeWithPairs.of(training);
    TargetStates states = TargetStates.of(training.truth(), takes);
    if (states.count() < 2) {
      throw new RefusedException(
          "fewer than two movements have two windows or more; record at least two, each for longer"
              + " than the window");
    }
    Shape shape = training.layout().shape();
    RingPlacements placements =
        new RingPlacements(
            new FeatureElectrodes(input), shape == Shape.RING || shape == Shape.UNSTATED);
    if (shape == Shape.RING && !placements.isRing()) {
      training
          .progress()
          .report(
              "a turned band is found only on %d to %d electrodes whose features are not in groups"
                  .formatted(RingPlacements.LEAST_ELECTRODES, RingPlacements.MOST_ELECTRODES));
    }
    List<LabelledSitting> sittings = LabelledSitting.of(takes, states, input.width());
    AdaptiveFitter fitter = new AdaptiveFitter(sittings, placements, input.width());
    Parameters own =
        fitter
            .fit(
                fitter.withDiscriminant(training.result(), new FeatureElectrodes(input)),
                input.rateHz())
            .with("layout", placements.isRing() ? "ring" : "fixed")
            .with("targets", Tensor.of(states.targets()));
    List<Take> aligned = new ArrayList<>();
    for (int s = 0; s < sittings.size(); s++) {
      int[] sources = placements.nearestWhole(fitter.turnOf(s));
      sittings
          .get(s)
          .takes
          .forEach(take -> aligned.add(new TurnedTake(TakeWithPairs.recorded(take), sources)));
    }
    Parameters fitted = LabelledTopUp.none(own, states.count());
    Parameters withRejector =
        rejector(settings, training.truth())
            .map(inner -> inner.fit(training, aligned, fitted))
            .orElse(fitted);
    return nested(settings, training.truth())
        .map(inner -> inner.fit(training, aligned, withRejector))
        .orElse(withRejector);
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    preview(settings, input, fitted.truth());
    return new AdaptiveDecoding(
        new AdaptiveModel(input, fitted),
        input,
        fitted.truth(),
        nested(settings, fitted.truth()).map(inner -> inner.open(input, fitted)),
        settings.share(),
        rejector(settings, fitted.truth()).map(inner -> inner.open(input, fitted)));
  }

  private Optional<NestedDecoder> nested(Config settings, Signal truth) {
    return members.stream()
        .limit(settings.decoder().isBlank() ? 0 : 1)
        .findFirst()
        .map(member -> new NestedDecoder("decoder", member, truth));
  }

  private Optional<NestedDecoder> rejector(Config settings, Signal truth) {
    return settings.rejector().isBlank() || truth.kind() != Kind.CLASSES
        ? Optional.empty()
        : Optional.of(new NestedDecoder("rejector", members.get(members.size() - 1), truth));
  }
}

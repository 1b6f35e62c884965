package org.efferent.engine.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.engine.electrodes.ElectrodeBaseline;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Entry;
import org.efferent.support.Messages;

/**
 * What one stage learnt, and from what input.
 *
 * @param stage its type, id and settings at the time
 * @param electrodes as in {@link Lineage}
 * @param sampleRateHz as in {@link Lineage}
 * @param upstream the stages before it, with all their settings
 * @param input what reached it
 * @param parameters what it learnt
 * @param baseline what the electrodes were like
 */
public record Fitted(
    Entry stage,
    Signal electrodes,
    double sampleRateHz,
    List<Entry> upstream,
    Signal input,
    Parameters parameters,
    ElectrodeBaseline baseline) {

  /** Rates read from time stamps differ by this much from the nominal one. */
  private static final double RATE_TOLERANCE = 0.005;

  /** What a stage learnt, with nothing known of the electrodes. */
  public Fitted(
      Entry stage,
      Signal electrodes,
      double sampleRateHz,
      List<Entry> upstream,
      Signal input,
      Parameters parameters) {
    this(stage, electrodes, sampleRateHz, upstream, input, parameters, ElectrodeBaseline.NONE);
  }

  /** The same, with what the electrodes were like. */
  public Fitted with(ElectrodeBaseline measured) {
    return new Fitted(stage, electrodes, sampleRateHz, upstream, input, parameters, measured);
  }

  /** Records what a part learnt from an input. */
  public static Fitted of(Part part, Lineage input, Parameters parameters) {
    return new Fitted(
        part.entry(),
        input.electrodes(),
        input.sampleRateHz(),
        input.steps().stream().map(Part::entry).toList(),
        input.signal(),
        parameters);
  }

  /** Whether two rates are the same for a model's purposes. */
  public static boolean sameRate(double aHz, double bHz) {
    return Math.abs(aHz - bHz) <= RATE_TOLERANCE * aHz;
  }

  /**
   * Refuses an input other than the one that was trained on, naming the difference.
   *
   * @return what differs harmlessly, or an empty string
   */
  public String check(Part part, Lineage now) {
    if (!stage.type().equals(part.type().name())) {
      throw new RefusedException(
          "the model holds an %s under this id, not an %s; train it again",
          stage.type(), part.type().name());
    }
    if (!sameRate(sampleRateHz, now.sampleRateHz())) {
      throw new RefusedException(
          "the model was trained at %s Hz, and the signal is at %s Hz; use a source at that rate,"
              + " or train on this one",
          Messages.number(sampleRateHz), Messages.number(now.sampleRateHz()));
    }
    if (electrodes.width() != now.electrodes().width()) {
      throw new RefusedException(
          "the model was trained on %d channels, and the signal has %d; select as many, or train"
              + " on these",
          electrodes.width(), now.electrodes().width());
    }
    checkUpstream(now.steps());
    if (!sizes(input).equals(sizes(now.signal()))) {
      throw new RefusedException(
          "the model was trained on %s, and is given %s; train it again", input, now.signal());
    }
    return warnings(part, now.electrodes());
  }

  /** A window's length is left out: a whole gesture has its own, whatever the settings say. */
  private static List<Integer> sizes(Signal signal) {
    return Stream.concat(signal.shape().stream(), Stream.of(signal.channels().size()))
        .skip(signal.kind() == Kind.WINDOW ? 1 : 0)
        .toList();
  }

  private void checkUpstream(List<Part> steps) {
    List<String> types = steps.stream().map(step -> step.type().name()).toList();
    if (!types.equals(upstream.stream().map(Entry::type).toList())) {
      throw new RefusedException(
          "the model was trained behind the stages %s, not %s; put those back, or train it again",
          upstream.stream().map(Entry::pid).toList(),
          steps.stream().map(step -> step.entry().pid()).toList());
    }
    for (int i = 0; i < steps.size(); i++) {
      Optional<String> difference = difference(upstream.get(i), steps.get(i));
      if (difference.isPresent()) {
        throw new RefusedException(
            "the model was trained with %s; set it back, or train it again", difference.get());
      }
    }
  }

  private String warnings(Part part, Signal picked) {
    List<String> warnings = new ArrayList<>();
    if (!electrodes.names().equals(picked.names())) {
      boolean shuffled = Set.copyOf(electrodes.names()).equals(Set.copyOf(picked.names()));
      warnings.add(
          shuffled
              ? "the channels are in another order than in training, which garbles decisions; select them as "
                  + String.join(",", electrodes.names())
              : "the channels' names differ from those trained on");
    }
    for (int c = 0; c < picked.channels().size(); c++) {
      Channel then = electrodes.channels().get(c);
      Channel now = picked.channels().get(c);
      if (!then.unit().isEmpty() && !now.unit().isEmpty() && !then.unit().equals(now.unit())) {
        warnings.add("it was trained on " + then.unit() + " and is given " + now.unit());
        break;
      }
    }
    difference(stage, part).ifPresent(change -> warnings.add("it was trained with " + change));
    return String.join("; ", warnings);
  }

  /** A setting added to the type since the model was written counts as having had its default. */
  private static Optional<String> difference(Entry then, Part now) {
    Map<String, Object> trained = now.type().complete(then.settings());
    return now.settings().entrySet().stream()
        .filter(setting -> !Objects.equals(setting.getValue(), trained.get(setting.getKey())))
        .map(
            setting ->
                "%s.%s=%s, not %s"
                    .formatted(
                        now.id(),
                        setting.getKey(),
                        Json.write(trained.getOrDefault(setting.getKey(), "")),
                        Json.write(setting.getValue())))
        .findFirst();
  }
}

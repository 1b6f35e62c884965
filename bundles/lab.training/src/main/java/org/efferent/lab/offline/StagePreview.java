package org.efferent.lab.offline;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Stimulation;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Lineage;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.assembly.Spares;

/** Works out what each stage would give, without a sample flowing or a device opening. */
final class StagePreview {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_.-]+");
  private static final String UNTRAINED = "untrained";

  private StagePreview() {}

  /** Every stage of a profile, with its model if it has one. */
  static List<StageStatus> check(Plan plan, Catalog catalog) {
    Model model = ModelFile.read(plan.wiring());
    Signal source = plan.source().signal();
    List<StageStatus> all = new ArrayList<>();
    all.add(plan.source().status(Spares.READY, "", source.toString()));
    if (model.stages().isEmpty() && plan.decoding().stream().anyMatch(Part::isTrainable)) {
      all.addAll(untrained(plan, source));
      plan.spares().forEach(spare -> all.add(Spares.unused(spare)));
      return all;
    }
    try (Chain chain = plan.openDecoding(source, model)) {
      all.addAll(chain.describe(Spares.READY));
      all.addAll(afterDecoder(plan, chain.output()));
      all.addAll(
          Spares.describe(
              plan,
              plan.sparesIn(catalog),
              catalog,
              source,
              chain.lastInput(),
              wiring ->
                  wiring.model().equals(plan.wiring().model()) ? model : ModelFile.read(wiring)));
    }
    return all;
  }

  /** The decisions that the stages would give once trained, or a refusal. */
  static Signal of(Plan plan, Signal source, Signal truth) {
    return describe(plan, source, truth, new ArrayList<>());
  }

  private static Signal describe(Plan plan, Signal source, Signal truth, List<StageStatus> into) {
    Signal signal = source;
    for (Part part : plan.decoding()) {
      signal = part.preview(signal, truth);
      into.add(
          part.isTrainable()
              ? part.status(UNTRAINED, "training sets its shape", signal.toString())
              : part.status(Spares.READY, "", signal.toString()));
    }
    plan.requireDecisions(signal);
    return signal;
  }

  /** With no model the truth is unknown, so the profile passes if any usual sort would do. */
  private static List<StageStatus> untrained(Plan plan, Signal source) {
    double rateHz = source.rateHz();
    List<Channel> joints =
        CommandLayout.FINGERS.stream().map(f -> new Channel(f, "", 0, 1)).toList();
    List<Channel> efforts =
        plan.limb().axes().stream().map(axis -> new Channel(axis.positive(), "", -1, 1)).toList();
    NavigableMap<Integer, RefusedException> refusals = new TreeMap<>();
    for (Signal truth :
        List.of(
            Signal.named(Kind.CLASSES, rateHz, List.of("fist", "open", "rest")),
            Signal.named(Kind.CLASSES, rateHz, mentioned(plan)),
            Signal.named(Kind.ACTIVATIONS, rateHz, CommandLayout.FINGERS),
            new Signal(Kind.TRAJECTORY, rateHz, List.of(), joints, 0),
            new Signal(Kind.TRAJECTORY, rateHz, List.of(), efforts, 0))) {
      List<StageStatus> stages = new ArrayList<>();
      try {
        stages.addAll(afterDecoder(plan, describe(plan, source, truth, stages)));
        return stages;
      } catch (RefusedException refused) {
        // With every class that is mentioned, a refusal is about more than a missing one.
        refusals.merge(
            stages.size(), refused, (first, next) -> truth.kind() == Kind.CLASSES ? next : first);
      }
    }
    // The sort that got furthest shows the real fault.
    throw refusals.lastEntry().getValue();
  }

  /**
   * Control stages may name classes that only training will bring, so any word of theirs may be
   * one.
   */
  private static List<String> mentioned(Plan plan) {
    Stream<String> words =
        plan.control().stream()
            .flatMap(part -> part.settings().values().stream())
            .flatMap(value -> WORD.matcher(value.toString()).results().map(MatchResult::group));
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Stream.concat(Stream.of("fist", "open", "rest"), words).forEach(names::add);
    return List.copyOf(names);
  }

  private static List<StageStatus> afterDecoder(Plan plan, Signal decisions) {
    try (Chain control =
        Chain.open(plan.controlFor(decisions), Lineage.of(decisions), Model.NONE)) {
      List<StageStatus> stages = new ArrayList<>(control.describe(Spares.READY));
      List<String> commanded = CommandLayout.of(control.output()).joints();
      for (Part actuator : plan.actuators()) {
        Optional<Stimulation> stimulation = actuator.limits().stimulation();
        if (stimulation.isPresent()) {
          List<String> patterns =
              stimulation.get().patterns().stream().map(Stimulation.Pattern::name).toList();
          stages.add(
              actuator.status(
                  Spares.READY,
                  stimulation.get().missing(),
                  "gives " + (patterns.isEmpty() ? "nothing" : String.join(", ", patterns))));
          continue;
        }
        List<String> joints = actuator.limits().axes().stream().map(Axis::joint).toList();
        List<String> idle = joints.stream().filter(joint -> !commanded.contains(joint)).toList();
        String reason = idle.isEmpty() ? "" : "no command moves " + String.join(", ", idle);
        stages.add(actuator.status(Spares.READY, reason, "moves " + String.join(", ", joints)));
      }
      return stages;
    }
  }
}

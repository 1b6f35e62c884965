package org.efferent.lab.calibration;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Limits.Arming;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Lineage;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.lab.Poses;

/** What a profile can be calibrated to do, and what it most likely is meant to. */
record CalibrationOptions(Plan plan, Catalog catalog) {
  static final String REST = "rest";

  private static final String AXES_DECODER = "efferent.decoder.axes";
  private static final String WEARER = "wearer";
  private static final List<String> GRASPS = List.of("fist", "open", "pinch", "point");

  CalibrationOptions {
    if (plan.decoding().stream().noneMatch(Part::isTrainable)) {
      throw new RefusedException(
          "%s has nothing to learn; choose a decoder that trains", plan.decoder().id());
    }
  }

  /** Whether a gesture is a movement that is made once, and must be told from everyday ones. */
  boolean isBrief() {
    return plan.dsp().stream().anyMatch(Part::cutsGestures);
  }

  Limb limb() {
    return plan.limb();
  }

  Signal signal() {
    return plan.source().signal();
  }

  /** What the model in use decodes, unless there is none or its file has gone. */
  Optional<Signal> decoded() {
    try {
      return truthOf(ModelFile.read(plan.wiring()));
    } catch (RefusedException unreadable) {
      return Optional.empty();
    }
  }

  Optional<Signal> truthOf(Model model) {
    return model
        .find(plan.decoder().id())
        .or(() -> model.stages().stream().findFirst())
        .map(fitted -> fitted.parameters().truth());
  }

  /** The kinds that the stages take, the likeliest first, or a refusal if they take none. */
  List<TruthKind> kinds() {
    Set<TruthKind> kinds = new LinkedHashSet<>();
    decoded().ifPresent(truth -> kinds.add(TruthKind.of(truth, limb())));
    if (wearerSays("truth").contains("axes")
        || plan.decoder().withMembers().anyMatch(part -> part.type().name().equals(AXES_DECODER))) {
      kinds.add(TruthKind.AXES);
    }
    if (wearerSays("truth").contains("fingers")) {
      kinds.add(TruthKind.ACTIVATIONS);
    }
    if (wearerSays("truth").contains("trajectory")
        || words(plan.decoder(), "targets").contains("regress")) {
      kinds.add(TruthKind.TRAJECTORY);
    }
    kinds.addAll(List.of(TruthKind.CLASSES, TruthKind.ACTIVATIONS, TruthKind.TRAJECTORY));
    if (plan.wiring().limb().length > 0) {
      kinds.add(TruthKind.AXES);
    }
    kinds.removeIf(
        kind -> kind != TruthKind.CLASSES && (isBrief() || kind.targets(limb()).isEmpty()));
    List<String> gestures = gestures(TruthKind.CLASSES);
    List<RefusedException> refusals = new ArrayList<>();
    List<TruthKind> taken = new ArrayList<>();
    for (TruthKind kind : kinds) {
      try {
        require(kind, gestures);
        taken.add(kind);
      } catch (RefusedException refused) {
        refusals.add(refused);
      }
    }
    if (taken.isEmpty()) {
      throw refusals.get(0);
    }
    return taken;
  }

  /** Refuses now what would be refused after the participant's effort. */
  void require(TruthKind kind, List<String> gestures) {
    Signal signal = signal();

    Signal truth =
        kind == TruthKind.CLASSES
            ? Signal.named(
                Kind.CLASSES,
                signal.rateHz(),
                Stream.concat(gestures.stream(), Stream.of(REST)).distinct().sorted().toList())
            : kind.signal(signal.rateHz(), limb());
    for (Part part : plan.decoding()) {
      signal = part.preview(signal, truth);
    }
    Chain.open(plan.controlFor(signal), Lineage.of(signal), Model.NONE).close();
  }

  /** Those of the likeliest kind. */
  List<String> gestures() {
    return gestures(kinds().get(0));
  }

  /**
   * For axes, the limb's movements and their pairs. Otherwise those of the model, or else of the
   * control stages and the simulated wearer, less rest.
   */
  List<String> gestures(TruthKind kind) {
    if (kind == TruthKind.AXES) {
      List<String> all =
          Stream.concat(limb().movementNames().stream(), limb().pairNames().stream()).toList();
      return all.size() <= CalibrationPlan.MAX_GESTURES ? all : limb().movementNames();
    }
    List<String> names =
        decoded().filter(t -> t.kind() == Kind.CLASSES).map(Signal::names).orElse(List.of());
    if (names.isEmpty()) {
      List<String> made = wearerSays(wearerSays("movements").isEmpty() ? "gestures" : "movements");
      names = Stream.concat(made.stream(), poses().names().stream()).toList();
    }
    List<String> moving = names.stream().filter(name -> !name.equals(REST)).distinct().toList();
    return moving.isEmpty() ? usualGestures() : moving;
  }

  private List<String> usualGestures() {
    return limb().equals(Limb.HAND) ? GRASPS : limb().movementNames();
  }

  Poses poses() {
    return new Poses(plan, catalog);
  }

  /** The places of the source's channels that the pipeline uses. */
  List<Integer> electrodes() {
    Signal signal = signal();
    List<Part> picking = plan.dsp().stream().limit(1).filter(Part::picksElectrodes).toList();
    try (Chain chain = Chain.open(picking, Lineage.of(signal), Model.NONE)) {
      return IntStream.range(0, signal.width()).filter(chain::uses).boxed().toList();
    }
  }

  /** The unwired sources, other than the person under an emulated device. */
  List<Part> gloves() {
    return plan.spares().stream().filter(p -> p.isSource() && !p.id().equals(WEARER)).toList();
  }

  /** Whether any actuator could touch a person. */
  boolean isPhysical() {
    return plan.actuators().stream().anyMatch(a -> a.limits().arming() != Arming.AUTOMATIC);
  }

  private List<String> wearerSays(String key) {
    return Stream.concat(
            Stream.of(plan.source()), plan.spares().stream().filter(p -> p.id().equals(WEARER)))
        .map(part -> words(part, key))
        .filter(words -> !words.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<String> words(Part part, String key) {
    Object value = part.settings().getOrDefault(key, List.of());
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).toList()
        : List.of(value.toString());
  }
}

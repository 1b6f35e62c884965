package org.efferent.lab.calibration;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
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

  private static final String WEARER = "wearer";
  private static final List<String> GRASPS = List.of("fist", "open", "pinch", "point");

  CalibrationOptions {
    if (plan.decoding().stream().noneMatch(Part::isTrainable)) {
      throw new RefusedException(
          "%s has nothing to learn; choose a decoder that trains", plan.decoder().id());
    }
    if (plan.dsp().stream().anyMatch(Part::cutsGestures)) {
      throw new RefusedException(
          "this profile spots brief movements amid everyday ones, which held poses cannot teach;"
              + " record both with cues, and use efferent train");
    }
  }

  static String word(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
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
  List<Kind> kinds() {
    Set<Kind> kinds = new LinkedHashSet<>();
    decoded().ifPresent(truth -> kinds.add(truth.kind()));
    if (wearerSays("truth").contains("fingers")) {
      kinds.add(Kind.ACTIVATIONS);
    }
    if (wearerSays("truth").contains("trajectory")
        || words(plan.decoder(), "targets").contains("regress")) {
      kinds.add(Kind.TRAJECTORY);
    }
    kinds.addAll(List.of(Kind.CLASSES, Kind.ACTIVATIONS, Kind.TRAJECTORY));
    List<String> gestures = gestures();
    List<RefusedException> refusals = new ArrayList<>();
    List<Kind> taken = new ArrayList<>();
    for (Kind kind : kinds) {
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
  void require(Kind kind, List<String> gestures) {
    Signal signal = signal();
    List<Channel> fingers =
        CommandLayout.FINGERS.stream().map(finger -> new Channel(finger, "", 0, 1)).toList();
    Signal truth =
        kind == Kind.CLASSES
            ? Signal.named(
                kind,
                signal.rateHz(),
                Stream.concat(gestures.stream(), Stream.of(REST)).distinct().sorted().toList())
            : new Signal(kind, signal.rateHz(), List.of(), fingers, 0);
    for (Part part : plan.decoding()) {
      signal = part.preview(signal, truth);
    }
    Chain.open(plan.controlFor(signal), Lineage.of(signal), Model.NONE).close();
  }

  /** Those of the model, or else of the control stages and the simulated wearer, less rest. */
  List<String> gestures() {
    List<String> names =
        decoded().filter(t -> t.kind() == Kind.CLASSES).map(Signal::names).orElse(List.of());
    if (names.isEmpty()) {
      names = Stream.concat(wearerSays("gestures").stream(), poses().names().stream()).toList();
    }
    List<String> moving = names.stream().filter(name -> !name.equals(REST)).distinct().toList();
    return moving.isEmpty() ? GRASPS : moving;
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

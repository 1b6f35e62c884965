package org.efferent.lab.calibration;

import java.nio.file.Files;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.engine.Cue;
import org.efferent.engine.assembly.Part;
import org.efferent.lab.Shelves;
import org.efferent.support.Messages;

/**
 * A protocol that has been checked against the running profile, with nothing left to default.
 *
 * @param poses of each gesture, in the order of cueing
 */
record CalibrationPlan(
    Protocol protocol,
    String name,
    CalibrationOptions options,
    TruthKind truth,
    Map<String, Map<String, Double>> poses,
    Optional<BaseModel> origin,
    Optional<Part> glove) {

  static final int MAX_GESTURES = 32;
  private static final int MAX_NAME = 40;
  private static final int MAX_MINUTES = 30;

  /** A trajectory has to be taught more than its ends, so every other hold closes only this far. */
  private static final double PART_WAY = 0.5;

  /**
   * Where a joint that rests at an end of its travel is drawn when relaxed, so that it can be seen
   * to move either way.
   */
  private static final double RELAXED = 0.25;

  private static final DateTimeFormatter NOW = DateTimeFormatter.ofPattern("yyyy-MM-dd HH-mm-ss");

  /** One repetition of one gesture, counted from 1. */
  record Slot(String gesture, int repetition) {}

  static CalibrationPlan of(Protocol protocol, CalibrationOptions options, Shelves shelves) {
    Optional<BaseModel> origin =
        protocol.from().isEmpty()
            ? Optional.empty()
            : Optional.of(BaseModel.of(protocol, options, shelves));
    TruthKind kind =
        origin
            .map(o -> TruthKind.of(o.truth(), options.limb()))
            .orElseGet(() -> kind(protocol.kind(), options));
    Optional<List<String>> classes =
        origin.filter(o -> kind == TruthKind.CLASSES).map(o -> o.truth().names());
    List<String> gestures =
        checked(
            protocol.gestures().isEmpty()
                ? origin
                    .map(BaseModel::gestures)
                    .filter(known -> !known.isEmpty())
                    .orElseGet(() -> options.gestures(kind))
                : protocol.gestures());
    options.require(
        kind, Stream.concat(gestures.stream(), classes.orElse(List.of()).stream()).toList());
    Map<String, Map<String, Double>> poses = new LinkedHashMap<>();
    gestures.forEach(gesture -> poses.put(gesture, options.poses().of(gesture)));
    String name =
        protocol.name().isBlank()
            ? "calibration " + NOW.format(LocalDateTime.now(ZoneId.systemDefault()))
            : protocol.name().strip();
    CalibrationPlan calibration =
        new CalibrationPlan(
            protocol, name, options, kind, poses, origin, glove(protocol.glove(), options));
    calibration.check();
    return calibration;
  }

  Kind kind() {
    return truth.kind;
  }

  private static TruthKind kind(String word, CalibrationOptions options) {
    List<TruthKind> kinds = options.kinds();
    return kinds.stream()
        .filter(kind -> word.isEmpty() || kind.word().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "this profile cannot be trained to give %s; choose from %s",
                    Messages.quote(word), kinds.stream().map(TruthKind::word).toList()));
  }

  private static List<String> checked(List<String> typed) {
    Map<String, String> names = new LinkedHashMap<>();
    for (String text : typed) {
      String name = text.strip();
      if (name.isEmpty() || name.length() > MAX_NAME || name.matches("(?s).*\\p{Cc}.*")) {
        throw new RefusedException(
            "%s will not do as a gesture; give it a name of 1 to %d characters on one line",
            Messages.quote(name), MAX_NAME);
      }
      names.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
    }
    names.remove(CalibrationOptions.REST);
    if (names.isEmpty() || names.size() > MAX_GESTURES) {
      throw new RefusedException(
          "there are %d gestures beside rest; choose from 1 to %d", names.size(), MAX_GESTURES);
    }
    return List.copyOf(names.values());
  }

  private static Optional<Part> glove(Protocol.GloveChoice choice, CalibrationOptions options) {
    Optional<Part> glove =
        options.gloves().stream().filter(part -> part.id().equals(choice.source())).findFirst();
    if (glove.isEmpty() && !choice.source().isEmpty()) {
      throw new RefusedException(
          "the profile has no unwired source %s; add the glove to it",
          Messages.quote(choice.source()));
    }
    glove.ifPresent(GloveReader::columns);
    return glove;
  }

  private void check() {
    if (slots().size() * repetitionMs() > MAX_MINUTES * 60_000.0) {
      throw new RefusedException(
          "that takes over %d minutes; choose fewer repetitions or shorter times", MAX_MINUTES);
    }
    if (glove.isPresent() && options.isBrief()) {
      throw new RefusedException(
          "a glove cannot label a movement of the arm; take the labels from the cues");
    }
    if (glove.isPresent()
        && truth != TruthKind.CLASSES
        && !targets().equals(CommandLayout.FINGERS)) {
      throw new RefusedException(
          "a glove measures only the five fingers, and this decoder is to give %s; take the labels from the cues",
          String.join(", ", targets()));
    }
    Set<String> taught = new HashSet<>(truth == TruthKind.CLASSES ? poses.keySet() : Set.of());
    Map<String, Double> resting = cue(CalibrationOptions.REST, Map.of()).targets();
    poses.forEach(
        (gesture, pose) -> {
          if (truth == TruthKind.AXES) {
            requireMovement(gesture);
          } else if (truth != TruthKind.CLASSES || glove.isPresent()) {
            requirePose(gesture, pose);
          }
          Map<String, Double> asked = cue(new Slot(gesture, 1), 1).targets();
          asked.keySet().stream()
              .filter(t -> !Objects.equals(asked.get(t), resting.get(t)))
              .forEach(taught::add);
        });
    origin.ifPresent(earlier -> earlier.requireCovered(taught));
  }

  /** Refuses a name that a new calibration cannot have. */
  void requireFreeName(Shelves shelves) {
    for (String extension : List.of("xdf", "model", "calibration.json", CuedState.EXTENSION)) {
      if (Files.exists(shelves.file(protocol.participant(), name, extension))) {
        throw new RefusedException(
            "%s is taken, and nothing is overwritten; choose another name", Messages.quote(name));
      }
    }
    // The names of later recordings must fit too.
    Shelves.spell(name + "-000");
  }

  private void requireMovement(String gesture) {
    Limb limb = options.limb();
    List<Limb.Movement> movements = limb.movements(gesture);
    if (movements.isEmpty()) {
      throw new RefusedException(
          "%s is no movement of the limb; choose from %s, join two like %s, or add its joint to the pipeline's limb",
          Messages.quote(gesture), String.join(", ", limb.movementNames()), "close + pronation");
    }
    if (!movements.stream().allMatch(m -> targets().contains(m.axis().positive()))) {
      throw new RefusedException(
          "the model to top up has no axis for %s; calibrate afresh", Messages.quote(gesture));
    }
  }

  private void requirePose(String gesture, Map<String, Double> pose) {
    if (!pose.isEmpty()
        && Collections.disjoint(
            pose.keySet(), glove.isPresent() ? CommandLayout.FINGERS : targets())) {
      String joint = pose.keySet().iterator().next();
      String fix =
          glove.isPresent()
              ? "which a glove does not measure; take the labels from the cues"
              : options.limb().jointNames().contains(joint)
                  ? "which moves both ways from rest; decode positions or axes"
                  : "which the limb lacks; add it to the pipeline's limb, like hand," + joint;
      throw new RefusedException("%s moves %s, %s", Messages.quote(gesture), joint, fix);
    }
    if (pose.isEmpty()) {
      throw new RefusedException(
          "no finger pose is known for %s; type five digits from the thumb, like 11000, or add it"
              + " to the control stage's poses",
          Messages.quote(gesture));
    }
  }

  /** Every repetition, in rounds. */
  List<Slot> slots() {
    return IntStream.rangeClosed(1, protocol.repetitions())
        .boxed()
        .flatMap(round -> poses.keySet().stream().map(gesture -> new Slot(gesture, round)))
        .toList();
  }

  double repetitionMs() {
    return everydayMs() + protocol.timing().restMs() + protocol.timing().holdMs();
  }

  /** Before a brief gesture, everyday movement lasts as long as the rest and the gesture do. */
  double everydayMs() {
    return options.isBrief() ? protocol.timing().restMs() + protocol.timing().holdMs() : 0;
  }

  /** The names of the recordings' targets; none if they have labels. */
  List<String> targets() {
    if (origin.isPresent() && truth != TruthKind.CLASSES) {
      return origin.get().truth().names();
    }
    Limb limb = options.limb();
    List<String> cued =
        poses.keySet().stream()
            .flatMap(gesture -> limb.movements(gesture).stream())
            .map(m -> m.axis().positive())
            .toList();
    return truth.targets(limb).stream()
        .filter(t -> truth != TruthKind.AXES || cued.contains(t))
        .toList();
  }

  /** The effort, or the share of the way from rest, that a repetition starts with. */
  double level(Slot slot) {
    return isRamp(slot) ? EffortRamp.FIRST : isPartWay(slot) ? PART_WAY : 1;
  }

  /** Effort is graded by a ramp in every second repetition of each single movement. */
  boolean isRamp(Slot slot) {
    return truth == TruthKind.AXES
        && slot.repetition() % 2 == 0
        && options.limb().movements(slot.gesture()).size() == 1;
  }

  /** The joints that the limb shows for a repetition, at a level. */
  Map<String, Double> shown(Slot slot, double level) {
    Limb limb = options.limb();
    Map<String, Double> joints = new LinkedHashMap<>(poses.getOrDefault(slot.gesture(), Map.of()));
    joints.replaceAll(
        (joint, end) -> {
          double rest = limb.restOf(joint);
          double from =
              truth == TruthKind.AXES ? Math.max(RELAXED, Math.min(1 - RELAXED, rest)) : rest;
          return level == 1 ? end : from + level * (end - from);
        });
    return joints;
  }

  /** What the participant is told to do in a repetition. */
  String said(Slot slot) {
    return slot.gesture() + (isRamp(slot) ? ", slowly harder" : isPartWay(slot) ? ", halfway" : "");
  }

  /** As {@link #said}, for the screen alone: a brief gesture's label is its bare name. */
  String prompted(Slot slot) {
    return said(slot) + (options.isBrief() ? ", once" : "");
  }

  private boolean isPartWay(Slot slot) {
    int turn = List.copyOf(poses.keySet()).indexOf(slot.gesture()) + slot.repetition();
    Limb limb = options.limb();
    boolean travels =
        poses.getOrDefault(slot.gesture(), Map.of()).entrySet().stream()
            .anyMatch(at -> Math.abs(at.getValue() - limb.restOf(at.getKey())) >= PART_WAY);
    return truth == TruthKind.TRAJECTORY && glove.isEmpty() && travels && turn % 2 == 0;
  }

  /** The cue for a repetition, at a level. */
  Cue cue(Slot slot, double level) {
    if (truth != TruthKind.AXES) {
      return cue(said(slot), shown(slot, level));
    }
    Map<String, Double> efforts = new LinkedHashMap<>(cue(said(slot), Map.of()).targets());
    options
        .limb()
        .movements(slot.gesture())
        .forEach(m -> efforts.put(m.axis().positive(), m.sign() * level));
    return new Cue(said(slot), efforts);
  }

  /** The cue for a gesture that is shown with these joints. Every other target rests. */
  Cue cue(String gesture, Map<String, Double> joints) {
    Map<String, Double> targets = new LinkedHashMap<>();
    Limb limb = options.limb();
    for (String target : targets()) {
      double at =
          truth == TruthKind.AXES ? 0 : joints.getOrDefault(target, (double) limb.restOf(target));
      targets.put(target, truth == TruthKind.ACTIVATIONS ? Math.rint(at) : at);
    }
    return new Cue(gesture, targets);
  }
}

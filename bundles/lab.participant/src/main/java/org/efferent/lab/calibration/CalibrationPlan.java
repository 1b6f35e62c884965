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
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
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
    Kind kind,
    Map<String, Map<String, Double>> poses,
    Optional<BaseModel> origin,
    Optional<Part> glove) {

  private static final int MAX_GESTURES = 32;
  private static final int MAX_NAME = 40;
  private static final int MAX_MINUTES = 30;

  /** A trajectory has to be taught more than its ends, so every other hold closes only this far. */
  private static final double PART_WAY = 0.5;

  private static final DateTimeFormatter NOW = DateTimeFormatter.ofPattern("yyyy-MM-dd HH-mm-ss");

  /** One repetition of one gesture, counted from 1. */
  record Slot(String gesture, int repetition) {}

  static CalibrationPlan of(Protocol protocol, CalibrationOptions options, Shelves shelves) {
    Optional<BaseModel> origin =
        protocol.from().isEmpty()
            ? Optional.empty()
            : Optional.of(BaseModel.of(protocol, options, shelves));
    Kind kind = origin.map(o -> o.truth().kind()).orElseGet(() -> kind(protocol.kind(), options));
    Optional<List<String>> classes =
        origin.filter(o -> kind == Kind.CLASSES).map(o -> o.truth().names());
    List<String> gestures =
        checked(
            protocol.gestures().isEmpty()
                ? classes.orElseGet(options::gestures)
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
    calibration.check(shelves);
    return calibration;
  }

  private static Kind kind(String word, CalibrationOptions options) {
    List<Kind> kinds = options.kinds();
    return kinds.stream()
        .filter(kind -> word.isEmpty() || CalibrationOptions.word(kind).equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "this profile cannot be trained to give %s; choose from %s",
                    Messages.quote(word), kinds.stream().map(CalibrationOptions::word).toList()));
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

  private void check(Shelves shelves) {
    if (slots().size() * repetitionMs() > MAX_MINUTES * 60_000.0) {
      throw new RefusedException(
          "that takes over %d minutes; choose fewer repetitions or shorter times", MAX_MINUTES);
    }
    Set<String> taught = new HashSet<>(kind == Kind.CLASSES ? poses.keySet() : Set.of());
    poses.forEach(
        (gesture, pose) -> {
          if (kind != Kind.CLASSES || glove.isPresent()) {
            requireFingers(gesture, pose);
          }
          if (kind != Kind.CLASSES) {
            pose.keySet().stream().filter(j -> pose.getOrDefault(j, 0.0) > 0).forEach(taught::add);
          }
        });
    origin.ifPresent(earlier -> earlier.requireCovered(taught));
    for (String extension : List.of("xdf", "model", "calibration.json")) {
      if (Files.exists(shelves.file(protocol.participant(), name, extension))) {
        throw new RefusedException(
            "%s is taken, and nothing is overwritten; choose another name", Messages.quote(name));
      }
    }
    // The names of later recordings must fit too.
    Shelves.spell(name + "-000");
  }

  private static void requireFingers(String gesture, Map<String, Double> pose) {
    if (Collections.disjoint(pose.keySet(), CommandLayout.FINGERS)) {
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
    return protocol.timing().restMs() + protocol.timing().holdMs();
  }

  /** The names of the recordings' targets; none if they have labels. */
  List<String> targets() {
    return kind == Kind.CLASSES ? List.of() : CommandLayout.FINGERS;
  }

  /** The joints that the hand shows for a repetition. */
  Map<String, Double> shown(Slot slot) {
    double level = isPartWay(slot) ? PART_WAY : 1;
    Map<String, Double> joints = new LinkedHashMap<>(poses.getOrDefault(slot.gesture(), Map.of()));
    joints.replaceAll((joint, closure) -> level * closure);
    return joints;
  }

  /** What the participant is told to do in a repetition. */
  String said(Slot slot) {
    return slot.gesture() + (isPartWay(slot) ? ", halfway" : "");
  }

  private boolean isPartWay(Slot slot) {
    int turn = List.copyOf(poses.keySet()).indexOf(slot.gesture()) + slot.repetition();
    boolean closes = poses.getOrDefault(slot.gesture(), Map.of()).containsValue(1.0);
    return kind == Kind.TRAJECTORY && glove.isEmpty() && closes && turn % 2 == 0;
  }

  /** The cue for a gesture that is shown with these joints. */
  Cue cue(String gesture, Map<String, Double> joints) {
    Map<String, Double> targets = new LinkedHashMap<>();
    for (String finger : targets()) {
      double closure = joints.getOrDefault(finger, 0.0);
      targets.put(finger, kind == Kind.ACTIVATIONS ? Math.rint(closure) : closure);
    }
    return new Cue(gesture, targets);
  }
}

package org.efferent.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.CommandLayout;
import org.efferent.api.Limb;

/**
 * What a wearer with a given limb makes of a cue. Each axis beyond the hand has two opposing
 * muscles of its own.
 */
final class LimbIntents {
  private static final String COCONTRACTION = "cocontraction";

  private final Limb limb;
  private final List<Limb.Dof> proximal;

  LimbIntents(SimulatedSource.Config settings) {
    limb = Limb.of(settings.limb());
    proximal = limb.axes().stream().filter(axis -> !isHand(axis)).toList();
  }

  private static boolean isHand(Limb.Dof axis) {
    return !Collections.disjoint(axis.joints(), CommandLayout.FINGERS);
  }

  Limb limb() {
    return limb;
  }

  /** The axes beyond the hand, in the order of their muscles. */
  List<Limb.Dof> proximal() {
    return proximal;
  }

  int muscles() {
    return MuscleDrive.MUSCLES + 2 * proximal.size();
  }

  /** Signed efforts if the cue gives any; else its name, with any positions of other joints. */
  MuscleIntent of(SimulatedParticipant.Cue cue) {
    String name = cue.label().isEmpty() ? "targets" : cue.label();
    List<MuscleIntent> asked = new ArrayList<>();
    cue.targets()
        .forEach(
            (target, effort) ->
                limb.movement(target)
                    .ifPresent(m -> asked.add(along(m.axis(), m.sign() * effort))));
    if (!asked.isEmpty()) {
      return MuscleIntent.together(name, asked);
    }
    Map<String, Double> fingers = new LinkedHashMap<>(cue.targets());
    for (Limb.Dof axis : proximal) {
      for (String joint : axis.joints()) {
        Double position = fingers.remove(joint);
        if (position != null && joint.equals(axis.joints().get(0))) {
          double rest = limb.restOf(joint);
          double room = position > rest ? 1 - rest : rest;
          asked.add(along(axis, room > 0 ? (position - rest) / room : 0));
        }
      }
    }
    if (asked.isEmpty()) {
      return named(cue.label()).orElseGet(() -> MuscleIntent.of(cue));
    }
    String gesture = Gesture.named(cue.label()).isPresent() ? cue.label() : "";
    asked.add(MuscleIntent.of(new SimulatedParticipant.Cue(gesture, fingers)));
    return MuscleIntent.together(name, asked);
  }

  /** A gesture, a movement of the limb, a co-contraction, or several of them joined by a plus. */
  Optional<MuscleIntent> named(String name) {
    Optional<MuscleIntent> gesture = Gesture.named(name).map(MuscleIntent::of);
    if (gesture.isPresent()) {
      return gesture;
    }
    List<MuscleIntent> parts = new ArrayList<>();
    for (String part : name.split("\\+", -1)) {
      Optional<MuscleIntent> known = single(part);
      if (known.isEmpty()) {
        return known;
      }
      parts.add(known.get());
    }
    return Optional.of(MuscleIntent.together(name, parts));
  }

  private Optional<MuscleIntent> single(String name) {
    if (Gesture.plain(name).equals(COCONTRACTION)) {
      List<MuscleIntent> both =
          List.of(MuscleIntent.of(Gesture.fist), MuscleIntent.of(Gesture.open));
      return Optional.of(MuscleIntent.together(name, both));
    }
    return limb.movement(name)
        .map(movement -> along(movement.axis(), movement.sign()))
        .or(() -> Gesture.named(name).map(MuscleIntent::of));
  }

  private MuscleIntent along(Limb.Dof axis, double effort) {
    if (!Double.isFinite(effort)) {
      return MuscleIntent.of(Gesture.rest);
    }
    MuscleIntent full =
        isHand(axis)
            ? MuscleIntent.of(effort > 0 ? Gesture.fist : Gesture.open)
            : MuscleIntent.ofPair(proximal.indexOf(axis), effort > 0);
    return full.scaled(full.name(), Math.abs(effort));
  }
}

package org.efferent.simulation;

import static org.efferent.simulation.Gesture.FINGERS;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.efferent.api.CommandLayout;

/** What the wearer means to do, as each muscle's part in it, where a prime mover's is 1. */
final class MuscleIntent {
  private static final double ENSLAVING = 0.15;
  private static final double COCONTRACTION = 0.15;
  private static final double KEEPING_STRAIGHT = 0.25;
  private static final double STEADYING = 0.3;
  private static final int PRIME_MOVERS = 3;
  private static final Map<Gesture, MuscleIntent> GESTURES = new EnumMap<>(Gesture.class);

  static {
    for (Gesture gesture : Gesture.values()) {
      double[] flexion =
          IntStream.range(0, FINGERS).mapToDouble(f -> gesture.flexes(f) ? 1 : 0).toArray();
      boolean opens = gesture == Gesture.open || gesture == Gesture.OH;
      GESTURES.put(
          gesture, new MuscleIntent(gesture.name(), flexion, opens ? opening() : parts(flexion)));
    }
  }

  private final String name;
  private final double[] flexion;
  private final double[] parts;

  private MuscleIntent(String name, double[] flexion, double[] parts) {
    this.name = name;
    this.flexion = flexion;
    this.parts = parts;
  }

  static MuscleIntent of(Gesture gesture) {
    return Objects.requireNonNull(GESTURES.get(gesture));
  }

  /**
   * A known gesture by its name; else the fingers' targets; else a gesture made up for the name.
   */
  static MuscleIntent of(SimulatedParticipant.Cue cue) {
    return Gesture.named(cue.label()).map(MuscleIntent::of).orElseGet(() -> unknown(cue));
  }

  String name() {
    return name;
  }

  boolean flexes(int finger) {
    return flexion[finger] > 0;
  }

  double part(int muscle) {
    return muscle < parts.length ? parts[muscle] : 0;
  }

  /** One muscle of an axis beyond the hand, with a little of its antagonist. */
  static MuscleIntent ofPair(int axis, boolean positive) {
    int first = MuscleDrive.MUSCLES + 2 * axis;
    double[] parts = new double[first + 2];
    parts[first] = positive ? 1 : COCONTRACTION;
    parts[first + 1] = positive ? COCONTRACTION : 1;
    return new MuscleIntent("axis " + axis, new double[FINGERS], parts);
  }

  /** Several at once: a muscle that they share does the work of each. */
  static MuscleIntent together(String name, List<MuscleIntent> intents) {
    double[] flexion = new double[FINGERS];
    double[] parts = new double[intents.stream().mapToInt(i -> i.parts.length).max().orElse(0)];
    for (MuscleIntent intent : intents) {
      Arrays.setAll(flexion, finger -> Math.max(flexion[finger], intent.flexion[finger]));
      Arrays.setAll(parts, muscle -> parts[muscle] + intent.part(muscle));
    }
    return new MuscleIntent(name, flexion, parts);
  }

  /** The same at another effort, where 1 is the usual one. */
  MuscleIntent scaled(String newName, double effort) {
    return new MuscleIntent(
        newName,
        Arrays.stream(flexion).map(closed -> closed * effort).toArray(),
        Arrays.stream(parts).map(part -> part * effort).toArray());
  }

  private static MuscleIntent unknown(SimulatedParticipant.Cue cue) {
    double[] flexion = fingers(cue.targets());
    if (Arrays.stream(flexion).anyMatch(f -> f > 0)) {
      return new MuscleIntent(
          cue.label().isEmpty() ? "targets" : cue.label(), flexion, parts(flexion));
    }
    return cue.label().isEmpty() ? of(Gesture.rest) : madeUp(cue.label());
  }

  /** Targets by the fingers' names or, if they bear none, in order. */
  private static double[] fingers(Map<String, Double> targets) {
    List<String> names = targets.keySet().stream().map(n -> n.toLowerCase(Locale.ROOT)).toList();
    boolean named = names.stream().anyMatch(CommandLayout.FINGERS::contains);
    double[] flexion = new double[FINGERS];
    int place = 0;
    for (double target : targets.values()) {
      int finger = named ? CommandLayout.FINGERS.indexOf(names.get(place)) : place;
      if (finger >= 0 && finger < FINGERS && target > 0) {
        flexion[finger] = Math.min(1, target);
      }
      place++;
    }
    return flexion;
  }

  /** One wrist muscle leads, which sets it apart from every gesture of the fingers alone. */
  static MuscleIntent madeUp(String name) {
    SplittableRandom random = RandomStreams.HABITS.of(Gesture.plain(name).hashCode());
    double[] parts = random.doubles(MuscleDrive.MUSCLES, 0, COCONTRACTION).toArray();
    parts[2 * FINGERS + random.nextInt(2)] = 1;
    random.ints(0, 2 * FINGERS).distinct().limit(PRIME_MOVERS).forEach(muscle -> parts[muscle] = 1);
    double[] flexion = IntStream.range(0, FINGERS).mapToDouble(f -> Math.floor(parts[f])).toArray();
    return new MuscleIntent(name, flexion, parts);
  }

  private static double[] opening() {
    double[] parts = new double[MuscleDrive.MUSCLES];
    Arrays.fill(parts, STEADYING);
    Arrays.fill(parts, 0, FINGERS, COCONTRACTION);
    Arrays.fill(parts, FINGERS, 2 * FINGERS, 1);
    return parts;
  }

  private static double[] parts(double[] flexion) {
    double most = Arrays.stream(flexion).max().orElse(0);
    double[] parts = new double[MuscleDrive.MUSCLES];
    Arrays.fill(parts, STEADYING * most);
    for (int finger = 0; finger < FINGERS; finger++) {
      double own = flexion[finger];
      double beside =
          Math.max(flexion[Math.max(0, finger - 1)], flexion[Math.min(FINGERS - 1, finger + 1)]);
      parts[finger] = Math.max(own, ENSLAVING * beside);
      parts[FINGERS + finger] = COCONTRACTION * own + KEEPING_STRAIGHT * (most - own);
    }
    return parts;
  }
}

package org.efferent.lab.demo;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.efferent.lab.scene.ReachScene;

/**
 * Chooses a participant's efforts through one trial, from the scene alone. The wearer's muscles add
 * the reaction time and their own noise.
 */
final class VisualSteering {
  /** A part of the signal that switches joints: each site's effort, for a time. */
  private record Step(double ms, double first, double second) {}

  /** Each relaxes first, and then waits long enough to see whether the joint has changed. */
  private static final Map<String, List<Step>> SWITCHES =
      Map.of(
          "cocontraction",
          List.of(new Step(350, 0, 0), new Step(300, 1, 1), new Step(450, 0, 0)),
          "hold",
          List.of(new Step(350, 0, 0), new Step(2000, 0, 1.4), new Step(450, 0, 0)),
          "pulses",
          List.of(
              new Step(600, 0, 0),
              new Step(150, 0, 0.8),
              new Step(350, 0, 0),
              new Step(150, 0, 0.8),
              new Step(700, 0, 0)));

  /** After a switch that was not meant, or a push in vain, the sites must relax to work again. */
  private static final double RELAX_MS = 500;

  /** A movement that cannot be graded is timed beforehand, as sight comes too late to end it. */
  private static final double PULSE_MS = 150;

  private static final double PULSE_MS_PER_PERCENT = 40;

  private final List<SeenAxis> axes;
  private double pulseEndsMs;
  private int pulseDirection;
  private double latestMs;
  private double switchBeganMs = Double.NEGATIVE_INFINITY;
  private double relaxedUntilMs = Double.NEGATIVE_INFINITY;
  private int chosen;
  private int jointInUse;

  VisualSteering(ReachScene first, SplittableRandom random) {
    axes = first.axes().stream().map(axis -> new SeenAxis(axis, random)).toList();
    latestMs = first.ms();
    jointInUse = jointInUse(first);
  }

  /** The effort of each movement to make now; none to rest. */
  Map<String, Double> efforts(ReachScene scene) {
    double ms = scene.ms() - latestMs;
    latestMs = scene.ms();
    for (int a = 0; a < axes.size(); a++) {
      axes.get(a).look(scene.axes().get(a), scene.tolerance(), ms);
    }
    Map<String, Double> efforts = new TreeMap<>();
    if (scene.control() instanceof ReachScene.BySites sites) {
      workSites(scene, sites, ms, efforts);
    } else if (scene.control() instanceof ReachScene.ByMovements control && !control.graded()) {
      pulse(scene, efforts);
    } else if (scene.control() instanceof ReachScene.ByMovements control) {
      for (int a : control.together() ? unfinished() : oneAtATime()) {
        ReachScene.Axis shown = scene.axes().get(a);
        efforts.put(
            axes.get(a).direction() > 0 ? shown.positive() : shown.negative(),
            axes.get(a).push(ms));
      }
    }
    efforts.values().removeIf(effort -> effort == 0);
    return efforts;
  }

  /** Makes one whole movement for a time, and then rests to see where the limb has stopped. */
  private void pulse(ReachScene scene, Map<String, Double> efforts) {
    if (pulseDirection != 0
        && (scene.ms() >= pulseEndsMs || axes.get(chosen).direction() != pulseDirection)) {
      pulseDirection = 0;
      relaxedUntilMs = scene.ms() + RELAX_MS;
    }
    if (pulseDirection == 0 && scene.ms() >= relaxedUntilMs && !oneAtATime().isEmpty()) {
      pulseDirection = axes.get(chosen).direction();
      pulseEndsMs = scene.ms() + PULSE_MS + PULSE_MS_PER_PERCENT * axes.get(chosen).distance();
    }
    if (pulseDirection != 0) {
      ReachScene.Axis shown = scene.axes().get(chosen);
      efforts.put(pulseDirection > 0 ? shown.positive() : shown.negative(), 1.0);
    }
  }

  /** The axes that still need moving, the furthest first. */
  private List<Integer> unfinished() {
    return IntStream.range(0, axes.size())
        .boxed()
        .filter(a -> axes.get(a).direction() != 0)
        .sorted(Comparator.comparingDouble(a -> -axes.get(a).distance()))
        .toList();
  }

  private List<Integer> oneAtATime() {
    List<Integer> unfinished = unfinished();
    if (unfinished.isEmpty()) {
      return unfinished;
    }
    chosen = unfinished.contains(chosen) ? chosen : unfinished.get(0);
    return List.of(chosen);
  }

  /** The axis that the sites move; -1 if it is none of the test's. */
  private static int jointInUse(ReachScene scene) {
    return scene.axes().stream().map(axis -> axis.firstSite() != 0).toList().indexOf(true);
  }

  private void workSites(
      ReachScene scene, ReachScene.BySites sites, double ms, Map<String, Double> efforts) {
    boolean jointChanged = jointInUse != jointInUse(scene);
    jointInUse = jointInUse(scene);
    double intoSwitchMs = scene.ms() - switchBeganMs;
    for (Step step : SWITCHES.getOrDefault(sites.switching(), List.of())) {
      if (intoSwitchMs < step.ms()) {
        efforts.put(sites.first(), step.first());
        efforts.put(sites.second(), step.second());
        return;
      }
      intoSwitchMs -= step.ms();
    }
    if (jointChanged || (jointInUse >= 0 && axes.get(jointInUse).givesUp())) {
      relaxedUntilMs = scene.ms() + RELAX_MS;
    }
    if (scene.ms() < relaxedUntilMs) {
      return;
    }
    List<Integer> unfinished = unfinished();
    for (int a : unfinished) {
      int way = scene.axes().get(a).firstSite() * axes.get(a).direction();
      if (way != 0) {
        efforts.put(way > 0 ? sites.first() : sites.second(), axes.get(a).push(ms));
        return;
      }
    }
    if (!unfinished.isEmpty()) {
      switchBeganMs = scene.ms();
    }
  }
}

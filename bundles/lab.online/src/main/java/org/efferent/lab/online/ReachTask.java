package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.engine.Cue;
import org.efferent.support.Messages;

/**
 * Steer into a target and stay there. In Target Achievement Control it is a posture, with a
 * tolerance at each joint; in the Fitts' law task it is a disc, of several distances and widths.
 */
final class ReachTask implements Task {
  private static final double PATH_STEP_MS = 50;

  private final boolean fitts;
  private final ControlAxes axes;
  private final TestOptions options;
  private final List<Double> distances;
  private final List<Double> widths;
  private final double dwellMs;

  ReachTask(boolean fitts, ControlAxes axes, TestOptions options) {
    this.fitts = fitts;
    this.axes = axes;
    this.options = options;
    distances = fitts ? options.numbers("distances") : List.of(options.number("distance"));
    widths = fitts ? options.numbers("widths") : List.of(2 * options.number("tolerance"));
    dwellMs = options.number("dwell.ms");
    if (dwellMs >= options.number("timeout.ms")) {
      throw new RefusedException("the dwell fills the whole time limit; shorten it");
    }
    if (options.count("target.axes") > axes.count()) {
      throw new RefusedException(
          "targets need %d axes, and there %s",
          options.count("target.axes"),
          axes.count() == 1 ? "is one; choose a second" : "are two; choose a third");
    }
  }

  @Override
  public List<Trial> round() {
    List<Trial> trials = new ArrayList<>();
    for (double distance : distances) {
      for (double width : widths) {
        check(distance, width);
        directions().forEach(direction -> trials.add(new Reach(direction, distance, width)));
      }
    }
    return trials;
  }

  private static void check(double distance, double width) {
    String target =
        "a target "
            + Messages.number(width)
            + " wide at a distance of "
            + Messages.number(distance);
    if (distance <= width / 2) {
      throw new RefusedException("%s covers the start; make it smaller or further", target);
    }
    if (distance + width / 2 >= SteeredCursor.TRAVEL / 2) {
      throw new RefusedException(
          "%s reaches the end of travel, at 50; make it smaller or nearer", target);
    }
  }

  /** Every choice of so many axes, with every choice of their signs. */
  private List<double[]> directions() {
    int needed = options.count("target.axes");
    double share = fitts ? Math.sqrt(1.0 / needed) : 1;
    List<double[]> directions = new ArrayList<>();
    for (int chosen = 1; chosen < 1 << axes.count(); chosen++) {
      for (int negative = 0; negative <= chosen; negative++) {
        if (Integer.bitCount(chosen) == needed && (negative & ~chosen) == 0) {
          double[] direction = new double[axes.count()];
          for (int a = 0; a < direction.length; a++) {
            direction[a] = ((chosen >> a & 1) - 2 * (negative >> a & 1)) * share;
          }
          directions.add(direction);
        }
      }
    }
    return directions;
  }

  @Override
  public List<Map<String, Integer>> joints() {
    return axes.joints();
  }

  @Override
  public Map<String, Object> measures(List<Map<String, Object>> trials) {
    return TrialMeasures.of(
        trials,
        "difficultyBits",
        "completionSeconds",
        "throughput",
        "pathEfficiency",
        "overshoots");
  }

  private static List<Double> rounded(double[] point) {
    return Arrays.stream(point).mapToObj(value -> Math.round(value * 100) / 100.0).toList();
  }

  private final class Reach implements Trial {
    private final double[] offset;
    private final double distance;
    private final double width;
    private final List<List<Double>> path = new ArrayList<>();
    private SteeredCursor cursor;
    private TargetRegion target;
    private double[] start;
    private double latestMs;
    private double enteredMs;
    private double travelled;
    private double firstMovementMs;
    private boolean inside;
    private int overshoots;

    Reach(double[] direction, double distance, double width) {
      this.distance = distance;
      this.width = width;
      offset = Arrays.stream(direction).map(share -> share * distance).toArray();
      begin(new double[axes.movementSet.names().size()]);
    }

    @Override
    public void begin(double[] levels) {
      cursor = new SteeredCursor(axes, options, levels);
      start = cursor.position();
      target = new TargetRegion(start, offset, width / 2, fitts);
      latestMs = 0;
      travelled = 0;
      inside = false;
      overshoots = 0;
      path.clear();
      trace();
    }

    @Override
    public boolean step(double ms, double[] levels) {
      double[] before = cursor.position();
      cursor.move(ms - latestMs, levels);
      latestMs = ms;
      firstMovementMs = travelled == 0 ? ms : firstMovementMs;
      travelled += TargetRegion.distance(before, cursor.position());
      boolean wasInside = inside;
      inside = target.holds(cursor.position());
      if (inside && !wasInside) {
        enteredMs = ms;
      } else if (wasInside && !inside) {
        overshoots++;
      }
      if (ms >= path.size() * PATH_STEP_MS) {
        trace();
      }
      return inside && TrialMeasures.round(ms - enteredMs) >= dwellMs;
    }

    private void trace() {
      List<Double> point = new ArrayList<>(List.of(TrialMeasures.seconds(latestMs)));
      point.addAll(rounded(cursor.position()));
      path.add(point);
    }

    @Override
    public Cue cue() {
      return cursor.towards(target.centre, inside ? target.radius : target.near());
    }

    @Override
    public Map<String, Object> scene() {
      return Map.of(
          "cursor",
          rounded(cursor.position()),
          "target",
          rounded(target.centre),
          "radius",
          target.radius,
          "inside",
          inside,
          "share",
          inside ? Math.min(1, (latestMs - enteredMs) / Math.max(1, dwellMs)) : 0);
    }

    @Override
    public Map<String, Object> outcome(boolean completed) {
      Map<String, Object> outcome = new LinkedHashMap<>();
      double bits = Math.log(distance / width + 1) / Math.log(2);
      if (fitts) {
        outcome.put(
            TrialMeasures.CONDITION,
            "D " + Messages.number(distance) + " W " + Messages.number(width));
        outcome.put("distance", distance);
        outcome.put("width", width);
        outcome.put("difficultyBits", TrialMeasures.round(bits));
      } else {
        outcome.put(TrialMeasures.CONDITION, movements());
      }
      outcome.put("overshoots", overshoots);
      outcome.put("pathLength", TrialMeasures.round(travelled));
      outcome.put(
          "centreDistance", TrialMeasures.round(TargetRegion.distance(start, target.centre)));
      if (travelled > 0) {
        outcome.put("firstMovementSeconds", TrialMeasures.seconds(firstMovementMs));
      }
      if (completed) {
        outcome.put("completionSeconds", TrialMeasures.seconds(enteredMs));
        double straight = TargetRegion.distance(start, cursor.position());
        outcome.put("pathEfficiency", TrialMeasures.round(straight / travelled));
        if (fitts) {
          outcome.put("throughput", TrialMeasures.round(bits * 1000 / enteredMs));
        }
      }
      outcome.put("target", rounded(target.centre));
      outcome.put("path", List.copyOf(path));
      return outcome;
    }

    private String movements() {
      List<String> names = new ArrayList<>();
      for (int a = 0; a < offset.length; a++) {
        if (offset[a] != 0) {
          names.add(axes.movementSet.names().get(axes.movement(a, offset[a])));
        }
      }
      return String.join(" + ", names);
    }
  }
}

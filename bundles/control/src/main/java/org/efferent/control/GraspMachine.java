package org.efferent.control;

import static org.efferent.control.GraspChart.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.CommandLayout;
import org.efferent.api.Decisions;
import org.efferent.api.Limb;
import org.efferent.api.Signal;

/** Follows a {@link GraspChart}, one decision at a time. Its clock is the count of frames. */
final class GraspMachine extends DecisionProcessor {
  /**
   * A state, worked out beforehand so that following it allocates nothing.
   *
   * @param fingers whether it moves any finger
   * @param grasp whether it closes any
   */
  private record State(int dwellFrames, boolean fingers, boolean grasp, String note) {}

  private final GraspChart chart;
  private final Grasps.Otherwise otherwise;
  private final CommandLayout layout;
  private final float[][] commands;
  private final State[] states;
  private final int openingFrames;
  private final int idle;

  private volatile int current = NONE;
  private int dwellLeft;

  /** The grasp that the fingers are in. It outlasts a turn of the wrist. */
  private int grasp = NONE;

  /** The class that took the last listed transition, for as long as it stays chosen. */
  private int spent = Decisions.NONE;

  GraspMachine(GraspChart chart, Grasps.Config settings, Signal input) {
    super(
        ClassCommands.layout(Limb.of(settings.limb()), chart.poses()).signal(input.rateHz()),
        note("no state yet", chart));
    this.chart = chart;
    otherwise = settings.otherwise();
    layout = CommandLayout.of(output());
    commands =
        chart.poses().entrySet().stream()
            .map(state -> ClassCommands.command(layout, state.getKey(), state.getValue()))
            .toArray(float[][]::new);
    openingFrames = frames(settings.opening_ms(), input);
    List<String> names = layout.grasps();
    idle = GraspChart.indexIn(names, GraspChart.IDLE);
    states =
        IntStream.range(0, names.size())
            .mapToObj(
                s ->
                    new State(
                        frames(chart.dwellMs(s), input),
                        chart.movesFingers(s),
                        chart.movesFingers(s) && !chart.opens(s),
                        note("in " + names.get(s), chart)))
            .toArray(State[]::new);
  }

  private static int frames(double ms, Signal input) {
    return (int) Math.ceil(ms * input.rateHz() / 1000 - 1e-9);
  }

  private static String note(String state, GraspChart chart) {
    return String.join("; ", Stream.concat(Stream.of(state), chart.notes().stream()).toList());
  }

  @Override
  void decide(float[] in, float[] out) {
    int chosen = Decisions.chosen(in);
    if (chosen != spent) {
      spent = Decisions.NONE;
    }
    boolean moving = dwellLeft > 0 || (chosen != Decisions.NONE && follow(chosen));
    dwellLeft = Math.max(0, dwellLeft - 1);
    if (current != NONE) {
      System.arraycopy(commands[current], 0, out, 0, out.length);
      if (!moving) {
        // The name goes with the speeds, since a stimulator stays on for as long as it is named.
        Arrays.fill(out, layout.speed(0), out.length, 0);
      } else if (current == idle) {
        out[layout.grasp(idle)] = 0;
      }
    }
  }

  /** Goes where a class leads, and returns whether the joints are to move. */
  private boolean follow(int chosen) {
    if (chosen == spent) {
      // One long contraction must not run through a cycle of transitions.
      return true;
    }
    int listed = chart.listed(current, chosen);
    if (listed != NONE) {
      spent = chosen;
      enter(listed);
      return true;
    }
    int wanted = chart.ownState(chosen);
    if (wanted == NONE || (wanted != current && otherwise == Grasps.Otherwise.hold)) {
      return false;
    }
    boolean regrasps = states[wanted].grasp() && grasp != NONE && grasp != wanted;
    if (regrasps && otherwise == Grasps.Otherwise.open) {
      enter(chart.open());
      dwellLeft = Math.max(dwellLeft, openingFrames);
    } else {
      enter(wanted);
    }
    return true;
  }

  private void enter(int state) {
    if (state != current) {
      current = state;
      dwellLeft = states[state].dwellFrames();
    }
    if (states[state].fingers()) {
      grasp = states[state].grasp() ? state : NONE;
    }
  }

  /** The hand may have stopped anywhere, so no state is known, as at the start. */
  @Override
  public void interrupted() {
    current = NONE;
    grasp = NONE;
    spent = Decisions.NONE;
    dwellLeft = 0;
  }

  @Override
  public String note() {
    int state = current;
    return state == NONE ? super.note() : states[state].note();
  }
}

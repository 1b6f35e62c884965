package org.efferent.control;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.Signal;

/** Gives the winning site's effort to the joint in use, and counts the switches between joints. */
final class DirectControl extends DecisionProcessor {
  private static final int NEITHER = -1;

  private record Site(float threshold, float gain, float speed) {
    Site(double threshold, double gain, double speed) {
      this((float) threshold, (float) gain, (float) speed);
    }

    /** How far a level is on the way from the threshold to a firm contraction. */
    float excess(float level) {
      return (level - threshold) / (1 - threshold);
    }
  }

  private final Site[] sites;
  private final List<Limb.Dof> axes;
  private final boolean firstKeeps;
  private final JointSwitch jointSwitch;

  private int winner = NEITHER;

  /** False after a start or a switch, so that an effort meant for one joint never moves another. */
  private boolean hasRelaxed;

  private final AtomicInteger switches = new AtomicInteger();
  private volatile int inUse;
  private final List<Double> thresholds;
  private final String switching;

  DirectControl(Direct.Config settings, Signal input, List<Limb.Dof> axes) {
    super(efforts(input, axes), "");
    this.axes = axes;
    sites =
        new Site[] {
          new Site(settings.first_threshold(), settings.first_gain(), settings.first_speed()),
          new Site(settings.second_threshold(), settings.second_gain(), settings.second_speed())
        };
    thresholds = List.of(settings.first_threshold(), settings.second_threshold());
    switching = settings.switching().name();
    firstKeeps = settings.winner() == Direct.Winner.first;
    jointSwitch = new JointSwitch(settings, input, axes.size());
  }

  private static Signal efforts(Signal input, List<Limb.Dof> axes) {
    List<Channel> channels =
        axes.stream().map(axis -> new Channel(axis.positive(), "", -1, 1)).toList();
    return new Signal(Kind.TRAJECTORY, input.rateHz(), List.of(), channels, 0);
  }

  @Override
  void decide(float[] in, float[] out) {
    float first = sites[0].excess(in[0]);
    float second = sites[1].excess(in[1]);
    hasRelaxed |= first <= 0 && second <= 0;
    if (!hasRelaxed) {
      return;
    }
    JointSwitch.Verdict verdict = jointSwitch.next(first > 0, second > 0, in[1]);
    if (verdict == JointSwitch.Verdict.SWITCH) {
      switches.incrementAndGet();
      inUse = next(inUse);
      interrupted();
      return;
    }
    if (!firstKeeps || winner == NEITHER || (winner == 0 ? first : second) <= 0) {
      winner = first >= second ? 0 : 1;
    }
    float excess = winner == 0 ? first : second;
    if (excess <= 0) {
      winner = NEITHER;
    } else if (verdict == JointSwitch.Verdict.MOVE) {
      float effort = sites[winner].speed() * Math.min(1, sites[winner].gain() * excess);
      out[inUse] = winner == 0 ? effort : -effort;
    }
  }

  private int next(int axis) {
    return (axis + 1) % axes.size();
  }

  @Override
  public void takeOver(Processor earlier) {
    if (earlier instanceof DirectControl before) {
      switches.set(before.switches.get());
      String joint = before.axes.get(before.inUse).name();
      for (int axis = 0; axis < axes.size(); axis++) {
        if (axes.get(axis).name().equals(joint)) {
          inUse = axis;
        }
      }
    }
  }

  @Override
  public Map<String, Object> details() {
    return Map.of(
        "joint", axes.get(inUse).name(),
        "joints", axes.stream().map(Limb.Dof::name).toList(),
        "switches", switches.get(),
        "switching", switching,
        "thresholds", thresholds);
  }

  @Override
  public void interrupted() {
    hasRelaxed = false;
    winner = NEITHER;
    jointSwitch.reset();
  }

  @Override
  public String note() {
    int count = switches.get();
    return "joint %s, %d %s"
        .formatted(axes.get(inUse).name(), count, count == 1 ? "switch" : "switches");
  }
}

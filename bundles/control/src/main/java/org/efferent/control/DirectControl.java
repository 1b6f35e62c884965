package org.efferent.control;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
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

  DirectControl(Direct.Config settings, Signal input, List<Limb.Dof> axes) {
    super(efforts(input, axes), "");
    this.axes = axes;
    sites =
        new Site[] {
          new Site(settings.first_threshold(), settings.first_gain(), settings.first_speed()),
          new Site(settings.second_threshold(), settings.second_gain(), settings.second_speed())
        };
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
      out[switches.get() % axes.size()] = winner == 0 ? effort : -effort;
    }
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
        .formatted(axes.get(count % axes.size()).name(), count, count == 1 ? "switch" : "switches");
  }
}

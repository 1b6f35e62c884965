package org.efferent.simulation;

import java.util.List;
import org.efferent.api.CommandLayout;
import org.efferent.api.Limb;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.simulation.SimulatedSource.Truth;

/** One labelled sitting of the wearer, made afresh each time that it is read. */
record WearerRecording(SimulatedSource.Config settings, Signal signal, int sitting)
    implements Recording {
  /** After a cue, the muscles show neither the old gesture nor the new for about this long. */
  private static final double TRANSITION_MS = 250;

  @Override
  public String name() {
    return "simulated sitting " + sitting;
  }

  @Override
  public String format() {
    return "simulated";
  }

  @Override
  public List<String> targets() {
    Limb limb = Limb.of(settings.limb());
    return switch (settings.truth()) {
      case labels -> List.of();
      case fingers -> CommandLayout.FINGERS;
      case trajectory -> limb.jointNames();
      case axes -> limb.axes().stream().map(Limb.Dof::positive).toList();
    };
  }

  @Override
  public Cursor read() {
    return new Samples(this);
  }

  private static final class Samples implements Cursor {
    private final WearerModel wearer;
    private final GestureSchedule schedule;
    private final Truth truth;
    private final LimbIntents intents;
    private final int transition;
    private final float[] sample;
    private final float[] targets;
    private long index = -1;
    private long settledFrom;

    Samples(WearerRecording rehearsal) {
      wearer = new WearerModel(rehearsal.settings(), rehearsal.sitting());
      schedule = GestureSchedule.shuffled(rehearsal.settings(), rehearsal.sitting());
      truth = rehearsal.settings().truth();
      intents = new LimbIntents(rehearsal.settings());
      transition = rehearsal.signal().framesIn(TRANSITION_MS);
      sample = new float[rehearsal.signal().width()];
      targets = new float[rehearsal.targets().size()];
    }

    @Override
    public boolean next() {
      if (index + 1 == schedule.length()) {
        return false;
      }
      MuscleIntent cue = schedule.at(++index);
      if (!cue.name().equals(wearer.intent().name())) {
        wearer.intend(cue);
        settledFrom = index + transition;
      }
      wearer.next(sample);
      return true;
    }

    @Override
    public long index() {
      return index;
    }

    @Override
    public float[] sample() {
      return sample;
    }

    @Override
    public String label() {
      return truth == Truth.labels && index >= settledFrom ? wearer.intent().name() : "";
    }

    @Override
    public float[] targets() {
      for (int t = 0; t < targets.length; t++) {
        if (truth == Truth.trajectory) {
          targets[t] = position(intents.limb().joints().get(t));
        } else if (index < settledFrom) {
          targets[t] = Float.NaN;
        } else if (truth == Truth.axes) {
          targets[t] = (float) schedule.holdAt(index).effortOn(intents.limb().axes().get(t));
        } else {
          targets[t] = wearer.intent().flexes(t) ? 1 : 0;
        }
      }
      return targets;
    }

    private float position(Limb.Joint joint) {
      for (int axis = 0; axis < intents.proximal().size(); axis++) {
        if (intents.proximal().get(axis).joints().contains(joint.name())) {
          double excursion = wearer.excursion(axis);
          return (float)
              (joint.rest() + excursion * (excursion > 0 ? 1 - joint.rest() : joint.rest()));
        }
      }
      int finger = CommandLayout.FINGERS.indexOf(joint.name());
      return finger < 0 ? joint.rest() : wearer.flexion(finger);
    }

    @Override
    public void close() {}
  }
}

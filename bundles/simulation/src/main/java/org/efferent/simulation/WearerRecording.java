package org.efferent.simulation;

import java.util.List;
import org.efferent.api.CommandLayout;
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
    return settings.truth() == Truth.labels ? List.of() : CommandLayout.FINGERS;
  }

  @Override
  public Cursor read() {
    return new Samples(this);
  }

  private static final class Samples implements Cursor {
    private final WearerModel wearer;
    private final GestureSchedule schedule;
    private final Truth truth;
    private final int transition;
    private final float[] sample;
    private final float[] targets;
    private long index = -1;
    private long settledFrom;

    Samples(WearerRecording rehearsal) {
      wearer = new WearerModel(rehearsal.settings(), rehearsal.sitting());
      schedule = GestureSchedule.shuffled(rehearsal.settings(), rehearsal.sitting());
      truth = rehearsal.settings().truth();
      transition = rehearsal.signal().framesIn(TRANSITION_MS);
      sample = new float[rehearsal.signal().width()];
      targets = new float[rehearsal.targets().size()];
    }

    @Override
    public boolean next() {
      if (index + 1 == schedule.length()) {
        return false;
      }
      Gesture cue = schedule.at(++index);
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
      for (int finger = 0; finger < targets.length; finger++) {
        if (truth == Truth.trajectory) {
          targets[finger] = wearer.flexion(finger);
        } else if (index < settledFrom) {
          targets[finger] = Float.NaN;
        } else {
          targets[finger] = wearer.intent().flexes(finger) ? 1 : 0;
        }
      }
      return targets;
    }

    @Override
    public void close() {}
  }
}

package org.efferent.simulation.arm;

import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;

/** One labelled sitting of the arm, made afresh each time that it is read. */
record ArmRecording(ArmSource.Config settings, Signal signal, int number) implements Recording {

  @Override
  public String name() {
    return "simulated arm, sitting " + number;
  }

  @Override
  public String format() {
    return "simulated";
  }

  @Override
  public Cursor read() {
    ArmModel arm = new ArmModel(settings, number);
    int rounds = settings.repetitions();
    return new Cursor() {
      private final float[] sample = new float[signal.width()];
      private final float[] targets = {};
      private long index = -1;

      @Override
      public boolean next() {
        if (arm.hasFinished(rounds)) {
          return false;
        }
        arm.next(sample);
        index++;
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
        return arm.intent();
      }

      @Override
      public float[] targets() {
        return targets;
      }

      @Override
      public void close() {}
    };
  }
}

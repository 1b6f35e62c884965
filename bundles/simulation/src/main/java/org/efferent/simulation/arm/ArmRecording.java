package org.efferent.simulation.arm;

import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.FilledCursor;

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
    return new FilledCursor(signal.width(), 0, 0) {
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
      public String label() {
        return arm.intent();
      }

      @Override
      public void close() {}
    };
  }
}

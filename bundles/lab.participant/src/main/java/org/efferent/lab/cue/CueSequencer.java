package org.efferent.lab.cue;

import java.util.function.Consumer;
import org.efferent.engine.Cue;
import org.efferent.lab.Floor;

/**
 * Gives one activity's cues in turn, while no other activity can give any. The activity says when
 * each is due, by the clock that it measures with, and calls this under its own lock.
 */
public final class CueSequencer implements AutoCloseable {
  private final Floor.Turn turn;
  private final Consumer<Cue> display;
  private Cue current = Cue.NONE;
  private boolean open = true;

  /**
   * Takes the right to cue, or refuses while another activity has it.
   *
   * @param activity what it is called in a sentence, such as {@code a calibration}
   */
  public CueSequencer(Floor floor, String activity, Consumer<Cue> display) {
    turn = floor.take(activity);
    this.display = display;
  }

  /** Shows a cue in place of the one before, unless this has been closed. */
  public void give(Cue cue) {
    if (open) {
      current = cue;
      display.accept(cue);
    }
  }

  /** The cue that was given last. */
  public Cue current() {
    return current;
  }

  /** Clears the cue first, so that the next activity never starts under this one's. */
  @Override
  public void close() {
    try (turn) {
      give(Cue.NONE);
    } finally {
      open = false;
    }
  }
}

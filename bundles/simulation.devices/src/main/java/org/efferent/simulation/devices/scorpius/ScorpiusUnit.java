package org.efferent.simulation.devices.scorpius;

import java.util.Map;
import org.efferent.serial.EmulatedDevice;

/** A unit that streams from the moment that it has power, on a clock of its own. */
public final class ScorpiusUnit implements EmulatedDevice {
  private static final int FRAMES_AT_ONCE = 64;

  /** What a unit's electrodes pick up. */
  @FunctionalInterface
  public interface Probe {

    /**
     * Writes each channel's microvolts at a moment of the computer's clock.
     *
     * @return false if there is no signal then, so that the unit sends nothing
     */
    boolean measure(long nanos, float[] into);
  }

  private final FrameWriter writer;
  private final Probe probe;
  private final double periodNanos;
  private final float[] sample;
  private final byte[] frames;
  private boolean started;
  private long startNanos;
  private long made;
  private long countedFrom;
  private volatile boolean restarting;
  private volatile boolean silent;

  /**
   * A unit that gets power when time first passes for it.
   *
   * @param settings every setting of the driver, as {@code Settings.complete} gives them
   * @param ppm how fast its clock runs, in parts a million
   */
  public ScorpiusUnit(Map<String, Object> settings, double ppm, Probe probe) {
    this.probe = probe;
    writer = new FrameWriter(settings);
    periodNanos = 1e9 / (FrameWriter.number(settings, "rate.hz") * (1 + ppm / 1e6));
    sample = new float[writer.channels];
    frames = new byte[FRAMES_AT_ONCE * writer.length];
  }

  /** Makes it lose its frames, while it goes on counting them. */
  public void silence(boolean on) {
    silent = on;
  }

  /** Sets its counter back to zero, as a dip in its power would. */
  public void restart() {
    restarting = true;
  }

  @Override
  public void receive(byte[] bytes, int offset, int length, long nanos) {}

  @Override
  public void advance(long nanos, Wire out) {
    if (!started) {
      started = true;
      startNanos = nanos;
    }
    if (restarting) {
      restarting = false;
      countedFrom = made;
    }
    long due = (long) ((nanos - startNanos) / periodNanos);
    made = silent ? Math.max(made, due) : made;
    int size = 0;
    for (; made < due; made++) {
      if (probe.measure(startNanos + (long) ((made + 1) * periodNanos), sample)) {
        writer.write(made - countedFrom, sample, frames, size);
        size += writer.length;
      }
      if (size == frames.length) {
        out.send(frames, 0, size);
        size = 0;
      }
    }
    if (size > 0) {
      out.send(frames, 0, size);
    }
  }
}

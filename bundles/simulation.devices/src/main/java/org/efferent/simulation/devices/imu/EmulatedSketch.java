package org.efferent.simulation.devices.imu;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.StringJoiner;
import org.efferent.serial.EmulatedDevice;

/** A board that boots noisily, then prints a line of numbers for each sample. */
public final class EmulatedSketch implements EmulatedDevice {
  private static final String BANNER =
      """
      \0\377\376\033[2J\033[Hets Jun  8 2016 00:22:57\r
      rst:0x1 (POWERON_RESET)\r
      load:0x3fff0018,len:4\r
      \033[0;32mOrientation Sensor Test\033[0m\r
      """;
  private static final long BOOT_NANOS = 100_000_000;

  /** What its lines look like. */
  public enum Style {
    /** {@code x,y,z}. */
    PLAIN,
    /** {@code micros,x,y,z}. */
    STAMPED,
    /** Adafruit's {@code read_all_data}, with three channels on the line {@code Linear:}. */
    ADAFRUIT
  }

  private final SensorInput probe;
  private final float[] sample;
  private final Style style;
  private final String prefix;
  private double periodNanos;
  private boolean running;
  private long bootNanos;
  private double dueNanos;
  private int linesToLose;

  /** A board that starts when it is first given the time, and begins each line with a prefix. */
  public EmulatedSketch(
      SensorInput probe, int channels, double rateHz, Style style, String prefix) {
    this.probe = probe;
    this.style = style;
    this.prefix = prefix;
    sample = new float[channels];
    periodNanos = 1e9 / rateHz;
  }

  /** Boots again, so that its time stamps start from zero. */
  public synchronized void restart() {
    running = false;
  }

  /** Loses the next samples, as a radio does. */
  public synchronized void lose(int lines) {
    linesToLose = lines;
  }

  /** Prints at another rate from now on. */
  public synchronized void rate(double rateHz) {
    periodNanos = 1e9 / rateHz;
  }

  @Override
  public void receive(byte[] bytes, int offset, int length, long nanos) {}

  @Override
  public synchronized void advance(long nanos, Wire out) {
    if (!running) {
      running = true;
      bootNanos = nanos;
      dueNanos = BOOT_NANOS;
      out.send(BANNER.getBytes(StandardCharsets.ISO_8859_1), 0, BANNER.length());
    }
    for (; dueNanos <= nanos - bootNanos; dueNanos += periodNanos) {
      if (linesToLose > 0) {
        linesToLose--;
      } else if (probe.measure(bootNanos + (long) dueNanos, sample)) {
        byte[] line = line().getBytes(StandardCharsets.UTF_8);
        out.send(line, 0, line.length);
      }
    }
  }

  private String line() {
    if (style == Style.ADAFRUIT) {
      return String.format(
          Locale.ROOT,
          """
          Orient:\tx= 359.94 |\ty= 1.25 |\tz= -2.50\r
          Gyro:\tx= 0.00 |\ty= 0.01 |\tz= 0.00\r
          Linear:\tx= %.2f |\ty= %.2f |\tz= %.2f\r
          \r
          temperature: 27\r
          Calibration: Sys=3 Gyro=3 Accel=3 Mag=3\r
          --\r
          """,
          sample[0],
          sample[1],
          sample[2]);
    }
    StringJoiner line = new StringJoiner(",", prefix, "\r\n");
    if (style == Style.STAMPED) {
      line.add(Integer.toUnsignedString((int) (long) (dueNanos / 1000)));
    }
    for (float value : sample) {
      line.add(Float.toString(value));
    }
    return line.toString();
  }
}

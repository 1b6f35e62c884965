package org.efferent.simulation.devices.trigno;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.serial.tcp.EmulatedTcpDevice;
import org.efferent.simulation.devices.ElectrodeProbe;

/** The Control Utility's command port, and the EMG port that it starts and stops. */
public final class EmulatedTrigno implements EmulatedTcpDevice {
  private static final long FRAME_NANOS = 13_500_000;
  private static final float RANGE_V = 0.011f;
  private static final String INVALID = "INVALID COMMAND";
  private static final Pattern SENSOR = Pattern.compile("SENSOR (\\d{1,2}) (\\w+)\\?");

  private final ElectrodeProbe probe;
  private final int rowsInFrame;
  private final Map<Integer, Sensor> sensors = new HashMap<>();
  private final StringBuilder heard = new StringBuilder();
  private final StringBuilder replies = new StringBuilder();
  private float[] sample = new float[0];
  private boolean master = true;
  private boolean running;
  private boolean starting;

  private record Sensor(int startIndex, int channels) {}

  /** A utility with no sensors, at the nearest rate that gives whole rows in a frame. */
  public EmulatedTrigno(ElectrodeProbe probe, double rateHz) {
    this.probe = probe;
    rowsInFrame = (int) Math.round(rateHz * FRAME_NANOS / 1e9);
  }

  /** Pairs a sensor, which takes the next free columns whatever its slot. */
  public synchronized void pair(int slot, int channels) {
    sensors.put(slot, new Sensor(sample.length + 1, channels));
    sample = new float[sample.length + channels];
  }

  /** Acts as if another program had connected first. */
  public synchronized void yieldMaster() {
    master = false;
  }

  /** Whether it has been started and not stopped. */
  public synchronized boolean isRunning() {
    return running;
  }

  /** The port that sends a frame of rows every 13.5 ms. */
  public EmulatedTcpDevice dataPort() {
    return new DataPort();
  }

  @Override
  public synchronized void connected() {
    running = false;
    heard.setLength(0);
    replies.setLength(0);
    replies.append("Delsys Trigno System Digital Protocol Version 3.6.0 \r\n\r\n");
  }

  @Override
  public synchronized void receive(byte[] bytes, int offset, int length, long nanos) {
    heard.append(new String(bytes, offset, length, StandardCharsets.US_ASCII));
    for (int end = heard.indexOf("\r\n\r\n"); end >= 0; end = heard.indexOf("\r\n\r\n")) {
      heard
          .substring(0, end)
          .lines()
          .forEach(line -> replies.append(answer(line)).append("\r\n\r\n"));
      heard.delete(0, end + 4);
    }
  }

  private String answer(String command) {
    return switch (command) {
      case "START", "STOP" -> run(command.equals("START"));
      case "ENDIAN LITTLE",
          "UPSAMPLE ON",
          "BACKWARDS COMPATIBILITY ON",
          "BACKWARDS COMPATIBILITY OFF" ->
          "OK";
      case "MASTER?" -> master ? "YES" : "NO";
      case "FRAME INTERVAL?" -> "0.0135";
      case "MAX SAMPLES EMG?" -> Integer.toString(rowsInFrame);
      case "QUIT" -> "BYE";
      default -> aboutSensor(SENSOR.matcher(command));
    };
  }

  private String run(boolean on) {
    running = master && on;
    starting = running;
    return master ? "OK" : "CANNOT COMPLETE";
  }

  private String aboutSensor(Matcher query) {
    if (!query.matches()) {
      return INVALID;
    }
    Sensor sensor = sensors.get(Integer.parseInt(query.group(1)));
    return switch (query.group(2)) {
      case "PAIRED", "ACTIVE" -> sensor == null ? "NO" : "YES";
      case "STARTINDEX" -> sensor == null ? INVALID : Integer.toString(sensor.startIndex);
      case "EMGCHANNELCOUNT" -> sensor == null ? INVALID : Integer.toString(sensor.channels);
      default -> INVALID;
    };
  }

  @Override
  public synchronized void advance(long nanos, Wire out) {
    if (!replies.isEmpty()) {
      out.send(replies.toString().getBytes(StandardCharsets.US_ASCII), 0, replies.length());
      replies.setLength(0);
    }
  }

  private final class DataPort implements EmulatedTcpDevice {
    private final ByteBuffer row = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    private long frameNanos;

    @Override
    public void connected() {}

    @Override
    public void receive(byte[] bytes, int offset, int length, long nanos) {}

    @Override
    public void advance(long nanos, Wire out) {
      synchronized (EmulatedTrigno.this) {
        frameNanos = starting ? nanos : frameNanos;
        starting = false;
        for (; running && frameNanos + FRAME_NANOS <= nanos; frameNanos += FRAME_NANOS) {
          for (int r = 1; r <= rowsInFrame; r++) {
            send(frameNanos + r * FRAME_NANOS / rowsInFrame, out);
          }
        }
      }
    }

    private void send(long nanos, Wire out) {
      if (probe.measure(nanos, sample)) {
        for (int c = 0; c < sample.length; c++) {
          row.putFloat(Float.BYTES * c, Math.max(-RANGE_V, Math.min(RANGE_V, sample[c] / 1e6f)));
        }
        out.send(row.array(), 0, row.capacity());
      }
    }
  }
}

package org.efferent.simulation.devices.rehastim;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.efferent.serial.EmulatedDevice;

/**
 * A RehaStim2 in ScienceMode2's channel-list mode, with single pulses and no low-frequency
 * channels. It obeys at once, and a list's channels pulse at the same instant.
 */
public final class EmulatedRehastim implements EmulatedDevice {
  private static final long WATCHDOG_NANOS = 1_200_000_000;
  private static final long CALL_NANOS = 500_000_000;
  private static final int TRANSFER_ERROR = -1;
  private static final int PARAMETER_ERROR = -2;
  private static final int WRONG_MODE = -3;

  /** Hears every pulse that carries current. */
  @FunctionalInterface
  public interface Listener {

    /** One pulse, on a channel counted from 1. */
    void pulse(long nanos, int channel, int amplitudeMa, int widthUs);
  }

  /** What the device is doing. */
  public enum Mode {
    /** It has no host, and sends Init. */
    CALLING,
    IDLE,
    INITIALISED,
    RUNNING
  }

  /** What makes the device stop by itself. */
  public enum Fault {
    EMERGENCY_SWITCH(-1),
    ELECTRODE(-2),
    MODULE(-3);

    private final int code;

    Fault(int code) {
      this.code = code;
    }
  }

  private final Listener listener;
  private final RehastimPackets packets = new RehastimPackets();
  private final ByteArrayOutputStream replies = new ByteArrayOutputStream();
  private Mode mode = Mode.CALLING;
  private List<Integer> pulses = List.of();
  private int mask;
  private int number;
  private int refusal;
  private int stopsToMiss;
  private int standingFault;
  private boolean callDue = true;
  private long calledNanos;
  private long heardNanos;
  private long intervalNanos;
  private long pulseNanos;

  /** A device with nothing on its electrodes. */
  public EmulatedRehastim() {
    this((nanos, channel, amplitudeMa, widthUs) -> {});
  }

  /** A device whose pulses are heard, in order, as its time is advanced. */
  public EmulatedRehastim(Listener listener) {
    this.listener = listener;
  }

  /** What it was doing when its time was last advanced. */
  public synchronized Mode mode() {
    return mode;
  }

  /** Stops and reports a fault, and does so again at every start until {@link #mend}. */
  public synchronized void fail(Fault fault) {
    standingFault = fault.code;
    trip();
  }

  /** Answers every list, update and stop with this result, unheeded, until {@link #mend}. */
  public synchronized void refuse(int result) {
    refusal = result;
  }

  /** Loses the next stops, as a bad cable might. */
  public synchronized void missStops(int count) {
    stopsToMiss = count;
  }

  /** Ends every fault. Stimulation stays as it is. */
  public synchronized void mend() {
    standingFault = 0;
    refusal = 0;
    stopsToMiss = 0;
  }

  /** Cuts its power for a moment. */
  public synchronized void restart() {
    mode = Mode.CALLING;
    callDue = true;
  }

  @Override
  public synchronized void receive(byte[] bytes, int offset, int length, long nanos) {
    run(nanos);
    for (int i = offset; i < offset + length; i++) {
      packets.take(bytes[i] & 0xFF, (packet, intact) -> hear(packet, intact, nanos));
    }
  }

  @Override
  public synchronized void advance(long nanos, Wire out) {
    run(nanos);
    if (mode == Mode.CALLING && (callDue || nanos - calledNanos >= CALL_NANOS)) {
      number = (number + 1) & 0xFF;
      RehastimPackets.write(replies, number, 1, 1);
      calledNanos = nanos;
      callDue = false;
    }
    if (replies.size() > 0) {
      out.send(replies.toByteArray(), 0, replies.size());
      replies.reset();
    }
  }

  private void run(long nanos) {
    long until = Math.min(nanos, heardNanos + WATCHDOG_NANOS);
    while (mode == Mode.RUNNING && pulseNanos <= until) {
      int at = 0;
      for (int channel = 1; channel <= 8; channel++) {
        if ((mask >> (channel - 1) & 1) != 0) {
          if (pulses.get(at + 3) > 0 && word(pulses, at + 1) > 0) {
            listener.pulse(pulseNanos, channel, pulses.get(at + 3), word(pulses, at + 1));
          }
          at += 4;
        }
      }
      pulseNanos += intervalNanos;
    }
    if (mode != Mode.CALLING && until < nanos) {
      restart();
    }
  }

  private void hear(List<Integer> packet, boolean intact, long nanos) {
    int command = packet.get(1);
    List<Integer> data = packet.subList(2, packet.size());
    if (mode == Mode.CALLING) {
      if (intact && packet.equals(List.of(number, 2, 0))) {
        mode = Mode.IDLE;
        heardNanos = nanos;
      }
    } else if (!intact) {
      RehastimPackets.write(replies, packet.get(0), command + 1, TRANSFER_ERROR);
    } else if (command == 34 && stopsToMiss > 0) {
      stopsToMiss--;
    } else {
      heardNanos = nanos;
      answer(packet.get(0), command, data);
    }
  }

  private void answer(int id, int command, List<Integer> data) {
    switch (command) {
      case 2, 4 -> {
        // InitAck and Watchdog have no reply.
      }
      case 10 ->
          RehastimPackets.write(
              replies, id, 11, 0, mode == Mode.RUNNING ? 2 : mode == Mode.IDLE ? 0 : 1);
      case 30, 32, 34 ->
          RehastimPackets.write(
              replies, id, command + 1, refusal == 0 ? obey(command, data) : refusal);
      default -> RehastimPackets.write(replies, id, 3, command);
    }
    if (mode == Mode.RUNNING && standingFault != 0) {
      trip();
    }
  }

  private int obey(int command, List<Integer> data) {
    if (command == 34) {
      mode = Mode.IDLE;
      return 0;
    }
    return command == 30 ? initialise(data) : update(data);
  }

  private int initialise(List<Integer> data) {
    if (mode == Mode.RUNNING) {
      return WRONG_MODE;
    }
    if (data.size() != 7 || data.get(1) == 0 || data.get(2) != 0) {
      return PARAMETER_ERROR;
    }
    double intervalMs = 1 + word(data, 4) / 2.0;
    boolean bothModules = (data.get(1) & 0x0F) != 0 && (data.get(1) & 0xF0) != 0;
    if (intervalMs < Math.max(bothModules ? 16 : 8, 2.5 * Integer.bitCount(data.get(1)))
        || intervalMs > 1025) {
      return PARAMETER_ERROR;
    }
    mask = data.get(1);
    intervalNanos = (long) (intervalMs * 1e6);
    mode = Mode.INITIALISED;
    return 0;
  }

  private int update(List<Integer> data) {
    if (mode == Mode.IDLE) {
      return WRONG_MODE;
    }
    if (data.size() != 4 * Integer.bitCount(mask)) {
      return PARAMETER_ERROR;
    }
    for (int at = 0; at < data.size(); at += 4) {
      int widthUs = word(data, at + 1);
      if (data.get(at) != 0
          || widthUs > 500
          || (widthUs > 0 && widthUs < 20)
          || data.get(at + 3) > 130) {
        return PARAMETER_ERROR;
      }
    }
    pulses = List.copyOf(data);
    if (mode == Mode.INITIALISED) {
      pulseNanos = heardNanos;
      mode = Mode.RUNNING;
    }
    return 0;
  }

  private void trip() {
    if (mode != Mode.CALLING) {
      mode = Mode.IDLE;
      RehastimPackets.write(replies, number, 38, standingFault);
    }
  }

  private static int word(List<Integer> data, int at) {
    return data.get(at) << 8 | data.get(at + 1);
  }
}

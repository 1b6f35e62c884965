package org.efferent.simulation.devices.cyton;

import java.nio.charset.StandardCharsets;
import org.efferent.serial.EmulatedDevice;

/** A Cyton and its dongle, with a switch for each trouble that their users meet. */
public final class EmulatedCyton implements EmulatedDevice {
  /** Where the accelerometer's three axes start among a probe's values. */
  public static final int FIRST_AXIS = 16;

  private static final long MS = 1_000_000;
  private static final String LETTERS = "12345678QWERTYUI";
  private static final int SETTING_LENGTH = 9;

  /** What the board's inputs pick up. */
  @FunctionalInterface
  public interface Probe {

    /**
     * Writes the microvolts of 16 channels, then three axes in g, at a moment. Values left alone
     * stay as they were: at first zero, and gravity on the third axis.
     *
     * @return false if there is no signal then, so that the board sends nothing
     */
    boolean measure(long nanos, float[] into);
  }

  private final EmulatedConverters converters;
  private final StringBuilder command = new StringBuilder();
  private final StringBuilder reply = new StringBuilder();
  private long replyNanos;
  private long heardNanos = Long.MIN_VALUE / 2;
  private long commandNanos;
  private long sampleNanos;
  private long periodNanos = 4 * MS;
  private boolean on = true;
  private boolean old;
  private boolean daisyFitted;
  private boolean stalled;
  private boolean streaming;
  private boolean starting;
  private boolean resetting;
  private String failure = "";

  /** A board with firmware v3 and no Daisy, switched on and idle. */
  public EmulatedCyton(Probe probe) {
    converters = new EmulatedConverters(probe);
  }

  /** Switches the board on or off. The dongle stays, and says that it cannot reach it. */
  public synchronized void power(boolean powered) {
    resetting = powered && !on;
    streaming &= powered;
    on = powered;
  }

  /** Starts the stream unasked, as if for a program that has since crashed. */
  public synchronized void leaveStreaming() {
    starting = true;
  }

  /** Makes the radio lose every packet, while the board goes on counting them. */
  public synchronized void stall(boolean losing) {
    stalled = losing;
  }

  /** Gives it firmware v1, which confirms no setting and loses characters that come quickly. */
  public synchronized void oldFirmware(boolean first) {
    old = first;
  }

  /** Ends packets with a byte from 0xC0 to 0xCF, as in a mode that another program left on. */
  public synchronized void stopByte(int value) {
    converters.stop = value;
  }

  /** Answers channel settings with this text and ignores them; empty text mends it. */
  public synchronized void failWith(String text) {
    failure = text;
  }

  /** Fits or removes the Daisy. */
  public synchronized void daisy(boolean fitted) {
    daisyFitted = fitted;
    converters.daisy = fitted;
  }

  /** Restarts the board, as a dip in its power would: the stream and the settings are lost. */
  public synchronized void reset() {
    resetting = true;
  }

  /** Makes its oscillator run fast by so many parts a million. */
  public synchronized void drift(double ppm) {
    periodNanos = Math.round(4 * MS / (1 + ppm / 1e6));
  }

  /** Whether it is sending packets, or trying to. */
  public synchronized boolean isStreaming() {
    return streaming;
  }

  /** The command that would give a channel, counted from one, the settings that it has now. */
  public synchronized String setting(int channel) {
    return "x" + LETTERS.charAt(channel - 1) + converters.settings[channel - 1] + "X";
  }

  @Override
  public synchronized void receive(byte[] bytes, int offset, int length, long nanos) {
    if (!on) {
      if (reply.isEmpty()) {
        say(nanos + 270 * MS, "Failure: Communications timeout - Device failed to poll Host");
      }
      return;
    }
    for (int i = offset; i < offset + length; i++) {
      if (!old || nanos - heardNanos > 10 * MS) {
        hear((char) (bytes[i] & 0xFF), nanos);
      }
      heardNanos = nanos;
    }
  }

  private void hear(char letter, long nanos) {
    if (!command.isEmpty()) {
      command.append(letter);
      if (command.charAt(0) != 'x') {
        setMode(command.toString(), nanos);
        command.setLength(0);
      } else if (letter == 'X' || command.length() == SETTING_LENGTH) {
        setChannel(command.toString(), nanos);
        command.setLength(0);
      }
      return;
    }
    switch (letter) {
      case 'x', '~', '/' -> {
        command.append(letter);
        commandNanos = nanos;
      }
      case 'b' -> start(nanos);
      case 's' -> streaming = false;
      case 'v' -> restart(nanos);
      case 'd' -> {
        converters.restoreDefaults();
        confirm(nanos, "updating channel settings to default");
      }
      case 'c', 'C' -> chooseDaisy(letter == 'C', nanos);
      default -> {}
    }
  }

  private void setMode(String text, long nanos) {
    if (text.equals("/0") && converters.stop == 0xC1) {
      converters.stop = 0xC0;
    }
    String mode = converters.stop == 0xC1 ? "analog" : "default";
    confirm(nanos, "Success: " + (text.charAt(0) == '~' ? "Sample rate is 250Hz" : mode));
  }

  private void setChannel(String text, long nanos) {
    int channel = LETTERS.indexOf(text.charAt(1));
    if (!failure.isEmpty()) {
      confirm(nanos, failure);
    } else if (text.length() < SETTING_LENGTH) {
      confirm(nanos, "Failure: too few chars");
    } else if (!text.endsWith("X")) {
      confirm(nanos, "Failure: Err: 9th char not X");
    } else if (channel >= 0 && text.matches("x.[01][0-6][0-7][01]{3}X")) {
      converters.settings[channel] = text.substring(2, SETTING_LENGTH - 1);
      confirm(nanos, "Success: Channel set for " + (channel + 1));
    }
  }

  private void chooseDaisy(boolean wanted, long nanos) {
    if (wanted) {
      say(
          nanos,
          converters.daisy ? "16" : daisyFitted ? "daisy attached16" : "no daisy to attach!8");
    } else if (converters.daisy) {
      say(nanos, "daisy removed");
    }
    converters.daisy = wanted && daisyFitted;
  }

  private void start(long nanos) {
    streaming = true;
    sampleNanos = nanos + periodNanos;
    converters.counter = 0;
  }

  private void restart(long nanos) {
    streaming = false;
    command.setLength(0);
    converters.restoreDefaults();
    converters.daisy = daisyFitted;
    say(
        nanos + 500 * MS,
        (old
                ? "OpenBCI V3 32bit Board\nSetting ADS1299 Channel Values\n"
                : "OpenBCI V3 8-16 channel\nOn Board ")
            + "ADS1299 Device ID: 0x3E\n"
            + (daisyFitted ? "On Daisy ADS1299 Device ID: 0x3E\n" : "")
            + "LIS3DH Device ID: 0x33\n"
            + (old ? "" : "Firmware: v3.1.2\n"));
  }

  private void confirm(long nanos, String text) {
    if (!streaming && !old) {
      say(nanos, text);
    }
  }

  private void say(long dueNanos, String text) {
    replyNanos = reply.isEmpty() ? dueNanos : Math.max(replyNanos, dueNanos);
    reply.append(text).append("$$$");
  }

  @Override
  public synchronized void advance(long nanos, Wire out) {
    if (on && resetting) {
      restart(nanos);
    }
    if (on && starting) {
      start(nanos);
    }
    resetting = false;
    starting = false;
    if (!command.isEmpty() && !old && nanos - commandNanos > 1000 * MS) {
      command.setLength(0);
      confirm(
          nanos,
          "Timeout processing multi byte message - please send all commands at once as of v2");
    }
    if (!reply.isEmpty() && nanos >= replyNanos) {
      out.send(reply.toString().getBytes(StandardCharsets.US_ASCII), 0, reply.length());
      reply.setLength(0);
    }
    for (; streaming && sampleNanos <= nanos; sampleNanos += periodNanos) {
      if (converters.convert(sampleNanos) && !stalled) {
        out.send(converters.packet, 0, converters.packet.length);
      }
    }
  }
}

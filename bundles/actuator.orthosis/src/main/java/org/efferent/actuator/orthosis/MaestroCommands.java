package org.efferent.actuator.orthosis;

import java.io.IOException;
import org.efferent.serial.Link;

/** Gathers commands of the Maestro's compact protocol into one write. All models know these. */
final class MaestroCommands {
  private final byte[] bytes = new byte[512];
  private int length;

  void setTarget(int channel, int pulse) {
    set(0x84, channel, pulse);
  }

  void setSpeed(int channel, int speed) {
    set(0x87, channel, speed);
  }

  void setAcceleration(int channel, int acceleration) {
    set(0x89, channel, acceleration);
  }

  void getPosition(int channel) {
    add(0x90);
    add(channel);
  }

  /** Also clears them. */
  void getErrors() {
    add(0xA1);
  }

  void sendTo(Link link) throws IOException {
    int count = length;
    length = 0;
    if (count > 0) {
      link.write(bytes, 0, count);
    }
  }

  private void set(int command, int channel, int value) {
    add(command);
    add(channel);
    add(value & 0x7F);
    add(value >> 7 & 0x7F);
  }

  private void add(int next) {
    bytes[length++] = (byte) next;
  }
}

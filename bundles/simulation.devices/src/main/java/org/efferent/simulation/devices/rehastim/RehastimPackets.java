package org.efferent.simulation.devices.rehastim;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** The device's end of ScienceMode2's framing. A packet is a number, a command and its data. */
final class RehastimPackets {
  /** Hears each frame that ends. */
  @FunctionalInterface
  interface Reader {
    void read(List<Integer> packet, boolean intact);
  }

  private final List<Integer> frame = new ArrayList<>();

  /** The five bytes of the header go by position, since they may look like a start or a stop. */
  void take(int value, Reader reader) {
    int at = frame.size();
    boolean lost = ((at == 1 || at == 3) && value != 0x81) || at > 260;
    if (lost || (at >= 5 && value == 0xF0)) {
      frame.clear();
    }
    if (frame.size() >= 5 && value == 0x0F) {
      end(reader);
    } else if (!frame.isEmpty() || value == 0xF0) {
      frame.add(value);
    }
  }

  private void end(Reader reader) {
    List<Integer> body = frame.subList(5, frame.size());
    boolean intact = (frame.get(2) ^ 0x55) == crc(body) && (frame.get(4) ^ 0x55) == body.size();
    List<Integer> packet = new ArrayList<>();
    int key = 0;
    for (int value : body) {
      if (value != 0x81) {
        packet.add(value ^ key);
      }
      key = value == 0x81 ? 0x55 : 0;
    }
    frame.clear();
    if (packet.size() >= 2) {
      reader.read(packet, intact);
    }
  }

  static void write(ByteArrayOutputStream out, int... packet) {
    List<Integer> body = new ArrayList<>();
    for (int signed : packet) {
      int value = signed & 0xFF;
      boolean special = value == 0xF0 || value == 0x0F || value == 0x81;
      body.addAll(special ? List.of(0x81, value ^ 0x55) : List.of(value));
    }
    List.of(0xF0, 0x81, crc(body) ^ 0x55, 0x81, body.size() ^ 0x55).forEach(out::write);
    body.forEach(out::write);
    out.write(0x0F);
  }

  /** The remainder of the message's bits, and eight zeros, divided by x^8 + x^2 + x + 1. */
  private static int crc(List<Integer> message) {
    int remainder = 0;
    for (int bit = 0; bit < 8 * message.size() + 8; bit++) {
      int value = bit / 8 < message.size() ? message.get(bit / 8) : 0;
      remainder = remainder << 1 | (value >> (7 - bit % 8) & 1);
      remainder ^= (remainder >> 8) * 0x107;
    }
    return remainder;
  }
}

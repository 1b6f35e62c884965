package org.efferent.actuator.network;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Writes a datagram's JSON, in ASCII and into one buffer, since it is on the way of a command. */
final class DatagramWriter {
  private static final int LONGEST_GRASP = 256;
  private static final int DECIMALS = 10_000;

  /** Room for the most joints with the longest names, and every character escaped. */
  private final ByteBuffer bytes = ByteBuffer.allocate(16_384);

  private final StringBuilder text = new StringBuilder();
  private final List<String> joints;
  private final float[] positions;
  private final boolean[] named;
  private final boolean namesAll;
  private String grasp = "";

  DatagramWriter(List<String> joints, boolean namesAll) {
    this.joints = joints;
    this.namesAll = namesAll;
    named = new boolean[joints.size()];
    positions = new float[joints.size()];
  }

  void set(float[] newPositions, String newGrasp) {
    System.arraycopy(newPositions, 0, positions, 0, positions.length);
    grasp = newGrasp;
    Arrays.fill(named, true);
  }

  /** Leaves out the joints that were never commanded, unless all are wanted. */
  void nameOnly(boolean[] commanded) {
    if (!namesAll) {
      System.arraycopy(commanded, 0, named, 0, named.length);
    }
  }

  /** The datagram, valid until the next. It names no joint before the first motion. */
  ByteBuffer write(long sequence, boolean moving) {
    text.setLength(0);
    text.append("{\"version\":1,\"sequence\":").append(sequence);
    text.append(",\"state\":").append(moving ? "\"moving\"" : "\"holding\"").append(",\"grasp\":");
    quote(grasp);
    text.append(",\"joints\":{");
    String separator = "";
    for (int j = 0; j < positions.length; j++) {
      if (named[j]) {
        text.append(separator);
        quote(joints.get(j));
        text.append(':');
        number(positions[j]);
        separator = ",";
      }
    }
    text.append("}}\n");
    bytes.clear();
    for (int i = 0; i < text.length(); i++) {
      bytes.put((byte) text.charAt(i));
    }
    return bytes.flip();
  }

  private void number(float position) {
    int scaled = Math.round(position * DECIMALS);
    text.append(scaled / DECIMALS).append('.');
    for (int place = DECIMALS / 10; place > 0; place /= 10) {
      text.append(scaled / place % 10);
    }
  }

  private void quote(String name) {
    text.append('"');
    for (int i = 0; i < Math.min(name.length(), LONGEST_GRASP); i++) {
      char next = name.charAt(i);
      if (next >= ' ' && next <= '~' && next != '"' && next != '\\') {
        text.append(next);
      } else {
        text.append('\\').append('u');
        for (int shift = 12; shift >= 0; shift -= 4) {
          text.append(Character.forDigit(next >> shift & 0xF, 16));
        }
      }
    }
    text.append('"');
  }
}

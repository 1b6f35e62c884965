package org.efferent.simulation.devices.myo;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.efferent.serial.EmulatedDevice;
import org.efferent.simulation.devices.ElectrodeProbe;

/** A BLED112 dongle and the armbands in its range, which lie level and still. */
public final class EmulatedMyo implements EmulatedDevice {
  /** The armband that is in range at first. */
  public static final String ADDRESS = "c0:ef:fe:00:00:01";

  private static final HexFormat HEX = HexFormat.of();
  private static final String MYO_SERVICE = "110642" + "48124a7f2c4847b9de04a9010006d5";
  private static final String AT_REST = "0040000000000000" + "000000000008" + "000000000000";
  private static final long SAMPLE_NANOS = 5_000_000;
  private static final long ADVERTISING_NANOS = 100_000_000;

  private final ElectrodeProbe probe;
  private final double scale;
  private final float[] sample = new float[8];
  private final byte[] emg = HEX.parseHex("80150405002b000110" + "00".repeat(16));
  private final ByteBuffer command = ByteBuffer.allocate(4 + 255);
  private final StringBuilder unsent = new StringBuilder();
  private final Set<Integer> subscribed = new HashSet<>();
  private List<String> inRange = List.of(ADDRESS);
  private String worn = "";
  private int firmwareMajor = 1;
  private boolean scanning;
  private boolean sendsEmg;
  private boolean sendsImu;
  private boolean maySleep = true;
  private long advertiseNanos;
  private long packetNanos;
  private long packets;

  /** One armband in range, whose counts are the probe's values over a scale. */
  public EmulatedMyo(ElectrodeProbe probe, double scale) {
    this.probe = probe;
    this.scale = scale;
  }

  /** Says which armbands are in range. The link to any other is lost. */
  public synchronized void inRange(String... addresses) {
    inRange = List.of(addresses);
    if (!worn.isEmpty() && !inRange.contains(worn)) {
      drop("0802");
    }
  }

  /** Gives the armbands another major version of their firmware. */
  public synchronized void firmware(int major) {
    firmwareMajor = major;
  }

  /** Whether it was left unconnected and free to sleep, which saves its battery. */
  public synchronized boolean isReleased() {
    return worn.isEmpty() && maySleep && !scanning;
  }

  @Override
  public synchronized void receive(byte[] bytes, int offset, int length, long nanos) {
    for (int i = offset; i < offset + length; i++) {
      command.put(bytes[i]);
      if (command.position() >= 4 && command.position() == 4 + (command.get(1) & 0xFF)) {
        String text = HEX.formatHex(command.array(), 2, command.position());
        command.clear();
        obey(text.substring(0, 4), text.substring(4), nanos);
      }
    }
  }

  private void obey(String id, String payload, long nanos) {
    switch (id) {
      case "0602", "0604" -> {
        say("00", id, scanning || id.equals("0602") ? "0000" : "8101");
        scanning = id.equals("0602");
        advertiseNanos = nanos + ADVERTISING_NANOS / 2;
      }
      case "0300" -> {
        boolean linked = payload.equals("00") && !worn.isEmpty();
        say("00", id, payload + (linked ? "0000" : "8601"));
        if (linked) {
          drop("1602");
        }
      }
      case "0603" -> connect(payload);
      case "0404", "0405" -> {
        say("00", id, worn.isEmpty() ? "008601" : "000000");
        if (!worn.isEmpty() && id.equals("0404")) {
          say("80", "0405", "00170000080" + firmwareMajor + "000500b2070200");
        } else if (!worn.isEmpty() && payload.length() > 8) {
          write(HexFormat.fromHexDigits(payload, 2, 4), payload.substring(8), nanos);
          say("80", "0401", "000000" + payload.substring(2, 6));
        }
      }
      default -> {}
    }
  }

  private void connect(String payload) {
    say("00", "0603", "000000");
    for (String address : inRange) {
      if (payload.startsWith(onAir(address))) {
        worn = address;
        say("80", "0300", "0005" + onAir(address) + "00060040000000ff");
      }
    }
  }

  private void write(int handle, String value, long nanos) {
    if (handle != 0x19 && value.equals("0100")) {
      subscribed.add(handle - 1);
    } else if (handle == 0x19 && value.startsWith("0901")) {
      maySleep = value.endsWith("00");
    } else if (handle == 0x19 && value.matches("0103.{6}")) {
      sendsEmg = !value.startsWith("00", 4);
      sendsImu = !value.startsWith("00", 6);
      packetNanos = nanos + 2 * SAMPLE_NANOS;
    }
  }

  private void drop(String reason) {
    worn = "";
    sendsEmg = false;
    subscribed.clear();
    say("80", "0304", "00" + reason);
  }

  private void say(String type, String id, String payload) {
    unsent
        .append(type)
        .append(HEX.toHexDigits((byte) (payload.length() / 2)))
        .append(id)
        .append(payload);
  }

  private static String onAir(String address) {
    List<String> octets = Arrays.asList(address.split(":", -1));
    Collections.reverse(octets);
    return String.join("", octets);
  }

  @Override
  public synchronized void advance(long nanos, Wire out) {
    if (scanning && nanos >= advertiseNanos) {
      advertiseNanos = nanos + ADVERTISING_NANOS;
      say("80", "0600", "b000" + "665544332211" + "00ff03" + "020106"); // Some other device.
      inRange.forEach(myo -> say("80", "0600", "c400" + onAir(myo) + "00ff15020106" + MYO_SERVICE));
    }
    flush(out);
    for (; sendsEmg && packetNanos <= nanos; packetNanos += 2 * SAMPLE_NANOS, packets++) {
      if (sendsImu && packets % 2 == 0 && subscribed.contains(0x1C)) {
        say("80", "0405", "001c000114" + AT_REST);
        flush(out);
      }
      emg[5] = (byte) (0x2B + 3 * (packets % 4));
      if (subscribed.contains((int) emg[5])
          && convert(packetNanos - SAMPLE_NANOS, 9)
          && convert(packetNanos, 17)) {
        out.send(emg, 0, emg.length);
      }
    }
  }

  private boolean convert(long nanos, int offset) {
    boolean measured = probe.measure(nanos, sample);
    for (int c = 0; c < sample.length; c++) {
      emg[offset + c] = (byte) Math.max(-128, Math.min(127, Math.round(sample[c] / scale)));
    }
    return measured;
  }

  private void flush(Wire out) {
    if (!unsent.isEmpty()) {
      out.send(HEX.parseHex(unsent), 0, unsent.length() / 2);
      unsent.setLength(0);
    }
  }
}

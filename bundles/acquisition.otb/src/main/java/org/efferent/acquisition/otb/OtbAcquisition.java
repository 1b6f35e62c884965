package org.efferent.acquisition.otb;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.serial.Link;
import org.efferent.serial.tcp.IpAddress;
import org.efferent.serial.tcp.RowStream;
import org.efferent.serial.tcp.TcpLinks;

/** An amplifier that is streaming. Its counter shows lost rows, and rows that are being misread. */
final class OtbAcquisition implements Acquisition {
  private static final int COUNTER_MASK = 0xFFFF;
  private static final int TRIGGER_BIT = 0x8000;
  private static final int QUIET_MS = 100;
  private static final long DRAIN_NANOS = 500_000_000;

  /** Twice the silence that ends a stream: a longer jump is a counter that has started again. */
  private static final int LONGEST_GAP_S = 4;

  private final OtbProtocol protocol;
  private final Link link;
  private final Clock clock;
  private final RowStream rows;
  private final int[] columns;
  private final float[] steps;
  private final AtomicLong lostSamples = new AtomicLong();
  private volatile int bufferWord;
  private long index = -1;
  private int lastCounter;

  private OtbAcquisition(OtbProtocol protocol, Link link, Clock clock) {
    this.protocol = protocol;
    this.link = link;
    this.clock = clock;
    String stalled =
        "the %s sends no samples; check its power and its network".formatted(protocol.name());
    rows = new RowStream(link, clock, Short.BYTES * protocol.width(), protocol.order(), stalled);
    columns = protocol.columns().stream().mapToInt(OtbProtocol.Column::index).toArray();
    steps = new float[columns.length];
    for (int c = 0; c < steps.length; c++) {
      steps[c] = protocol.columns().get(c).step();
    }
  }

  /** Waits for a Wi-Fi amplifier to connect, and starts it. */
  static Acquisition listen(
      TcpLinks network, String address, int port, OtbProtocol protocol, Clock clock)
      throws IOException {
    String whose = "this computer on the " + protocol.name() + "'s network";
    InetSocketAddress local = IpAddress.require(address, port, whose);
    Link link;
    try {
      link = network.accept(local);
    } catch (IOException failed) {
      throw new IOException(
          "%s; check that address is that of %s, that it is switched on, that OT BioLab is closed, and that the firewall lets port %d in"
              .formatted(failed.getMessage(), whose, port),
          failed);
    }
    return start(protocol, link, clock);
  }

  /**
   * Stops it first, since a stream that was left running would be joined in the middle of a row.
   */
  static Acquisition start(OtbProtocol protocol, Link link, Clock clock) throws IOException {
    try {
      OtbAcquisition stream = new OtbAcquisition(protocol, link, clock);
      if (!stream.stop()) {
        throw new IOException(
            "the %s does not stop sending; check that it is one, and restart it"
                .formatted(protocol.name()));
      }
      stream.send(protocol.startHex());
      return stream;
    } catch (IOException | RuntimeException failed) {
      link.close();
      throw failed;
    }
  }

  @Override
  public boolean read(Block samples) throws IOException {
    while (!samples.isFull() && rows.has(1, samples.size() == 0)) {
      if (protocol.counter() == OtbProtocol.NO_COUNTER) {
        index++;
      } else if (!count(samples.size() == 0)) {
        break;
      }
      float[] frame = samples.add(index);
      for (int c = 0; c < columns.length; c++) {
        frame[c] = rows.int16(columns[c]) * steps[c];
      }
      bufferWord = rows.int16(protocol.buffer());
      rows.next();
    }
    return true;
  }

  /** Numbers a row. The first, and any after a jump, waits until the next two count on from it. */
  private boolean count(boolean wait) throws IOException {
    int counter = counter(0);
    int step = index < 0 ? 1 : (counter - lastCounter) & COUNTER_MASK;
    if (index < 0 || step != 1) {
      if (!rows.has(3, wait)) {
        return false;
      }
      if (counter(1) != ((counter + 1) & COUNTER_MASK)
          || counter(2) != ((counter + 2) & COUNTER_MASK)) {
        throw new IOException(
            "the %s's rows do not count up, so they are being misread; %s"
                .formatted(protocol.name(), protocol.misreadFix()));
      }
      if (step == 0 || step > LONGEST_GAP_S * protocol.rateHz()) {
        throw new IOException(
            "the %s's counter started again; check its power".formatted(protocol.name()));
      }
      lostSamples.addAndGet(step - 1L);
    }
    lastCounter = counter;
    index += step;
    return true;
  }

  private int counter(int rowsAhead) {
    return rows.int16(rowsAhead * protocol.width() + protocol.counter()) & COUNTER_MASK;
  }

  private void send(String hex) throws IOException {
    byte[] command = HexFormat.of().parseHex(hex);
    link.write(command, 0, command.length);
  }

  /** Asks it to stop, and says whether it fell silent. */
  private boolean stop() throws IOException {
    send(protocol.stopHex());
    byte[] discarded = new byte[1 << 16];
    long deadline = clock.nanos() + DRAIN_NANOS;
    while (link.read(discarded, 0, discarded.length, QUIET_MS) > 0) {
      if (clock.nanos() - deadline > 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return link.arrivalNanos();
  }

  @Override
  public SampleClock sampleClock() {
    return SampleClock.device(SampleClock.CRYSTAL, protocol.counter() != OtbProtocol.NO_COUNTER);
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    int word = bufferWord;
    if (protocol.counter() != OtbProtocol.NO_COUNTER) {
      details.put("lostRows", lostSamples.get());
      details.put("bufferUse", word & (TRIGGER_BIT - 1));
    }
    if (protocol.name().equals(Muovi.NAME)) {
      details.put("trigger", (word & TRIGGER_BIT) != 0);
    }
    return details;
  }

  @Override
  public void close() {
    try (link) {
      stop();
    } catch (IOException gone) {
      // It is stopped again before its next start.
    }
  }
}

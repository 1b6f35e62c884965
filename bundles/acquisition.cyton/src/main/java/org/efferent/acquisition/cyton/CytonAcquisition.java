package org.efferent.acquisition.cyton;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.serial.Link;
import org.efferent.serial.latency.ClumpMeter;
import org.efferent.serial.latency.LatencyAdvice;

/** A board that is streaming, whose packets become samples. */
final class CytonAcquisition implements Acquisition {
  private static final int WAIT_MS = 20;

  /** Long enough to ride out a radio gap of over one turn of the counter. */
  private static final long STALL_NANOS = 2_000_000_000L;

  private final BoardSetup board;
  private final Link link;
  private final CytonChannels montage;
  private final PacketIndexer indexer;
  private final Clock clock;
  private final PacketParser parser;
  private final Accelerometer accelerometer = new Accelerometer();
  private final RepeatDetector repeats = new RepeatDetector();
  private final ClumpMeter clumps = new ClumpMeter();
  private final int[] counts;
  private final AtomicLong lostPackets = new AtomicLong();
  private final AtomicLong stalePackets = new AtomicLong();
  private final AtomicLong repeatedPackets = new AtomicLong();
  private volatile long damagedBytes;
  private long lastFresh = -1;
  private long firstSample = -1;
  private long sampledNanos;
  private long staleThen;
  private long repeatedThen;

  CytonAcquisition(
      BoardSetup board, Link link, CytonChannels montage, PacketIndexer indexer, Clock clock) {
    this.board = board;
    this.link = link;
    this.montage = montage;
    this.indexer = indexer;
    this.clock = clock;
    parser = new PacketParser(montage.daisy);
    counts = new int[montage.inputs];
    sampledNanos = clock.nanos();
  }

  @Override
  public boolean read(Block samples) throws IOException {
    long start = clock.nanos();
    int waitMs = 0;
    do {
      parser.fill(link, waitMs);
      while (!samples.isFull() && parser.next()) {
        clumps.arrived(link.arrivalNanos());
        place(parser.packet, samples);
      }
      damagedBytes = parser.damagedBytes();
      checkText();
      if (indexer.isTooLate(clumps.clumpMs())) {
        throw failure(clumping());
      }
      waitMs = WAIT_MS;
    } while (samples.size() == 0
        && clock.nanos() - start < WAIT_MS * 1_000_000L
        && !Thread.currentThread().isInterrupted());
    if (samples.size() > 0) {
      sampledNanos = clock.nanos();
      staleThen = stalePackets.get();
      repeatedThen = repeatedPackets.get();
    } else if (clock.nanos() - sampledNanos > STALL_NANOS) {
      throw stalled();
    }
    return true;
  }

  private void place(CytonPacket packet, Block samples) {
    long before = indexer.index();
    PacketIndexer.Place place =
        repeats.isRepeat(packet)
            ? PacketIndexer.Place.REPEATED
            : indexer.place(packet.counter(), link.arrivalNanos(), parser.following());
    if (place == PacketIndexer.Place.REPEATED) {
      repeatedPackets.incrementAndGet();
      return;
    }
    if (before >= 0) {
      lostPackets.addAndGet(indexer.index() - before - 1);
    }
    if (place == PacketIndexer.Place.STALE) {
      stalePackets.incrementAndGet();
    } else {
      take(packet, indexer.index(), samples);
    }
  }

  /** With a Daisy, a sample is an odd packet from the board and the very next, from the Daisy. */
  private void take(CytonPacket packet, long index, Block samples) {
    boolean fromDaisy = montage.daisy && index % 2 == 0;
    for (int c = 0; c < CytonPacket.CHANNELS; c++) {
      counts[fromDaisy ? CytonPacket.CHANNELS + c : c] = packet.counts(c);
    }
    accelerometer.update(packet);
    boolean whole = !montage.daisy || (fromDaisy && lastFresh == index - 1);
    lastFresh = index;
    if (whole && (!montage.accelerometer || accelerometer.hasReading())) {
      add(montage.daisy ? index / 2 : index, samples);
    }
  }

  private void add(long sample, Block samples) {
    if (firstSample < 0) {
      firstSample = sample;
    }
    float[] frame = samples.add(sample - firstSample);
    for (int c = 0; c < montage.powered.length; c++) {
      frame[c] = montage.microvolts(counts[montage.powered[c]]);
    }
    if (montage.accelerometer) {
      accelerometer.copy(frame, montage.powered.length);
    }
  }

  private void checkText() throws IOException {
    if (parser.sawBanner()) {
      throw failure("restarted and lost its settings; check its battery");
    }
    if (parser.sawFailure()) {
      throw failure("lost its radio link; check its battery, and move it nearer to the dongle");
    }
  }

  private String clumping() {
    return "sends its samples in clumps, %d ms apart; %s"
        .formatted(clumps.clumpMs(), LatencyAdvice.here());
  }

  private IOException stalled() {
    if (repeatedPackets.get() > repeatedThen) {
      return failure("repeats the same packets; switch it off and on, and replug the dongle");
    }
    if (stalePackets.get() > staleThen) {
      return failure("sends only old samples; replug the dongle, and check its latency timer");
    }
    if (montage.accelerometer && lastFresh >= 0 && !accelerometer.hasReading()) {
      return failure("sends no accelerometer readings; restart it, or set accelerometer to false");
    }
    return failure("stopped sending samples; check its battery, and move it nearer to the dongle");
  }

  private IOException failure(String what) {
    return new IOException("the Cyton on " + board.port + " " + what);
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return link.arrivalNanos();
  }

  @Override
  public SampleClock sampleClock() {
    return SampleClock.device(PacketIndexer.MOST_DRIFT, true);
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("firmware", board.firmware());
    details.put("damagedBytes", damagedBytes);
    details.put("lostPackets", lostPackets.get());
    details.put("stalePackets", stalePackets.get());
    details.put("repeatedPackets", repeatedPackets.get());
    details.put("clumpMs", clumps.clumpMs());
    if (!link.note().isEmpty()) {
      details.put("note", link.note());
    } else if (clumps.clumpMs() > ClumpMeter.HARMLESS_MS) {
      details.put("note", "it " + clumping());
    }
    return details;
  }

  @Override
  public void close() {
    board.stop();
    link.close();
  }
}

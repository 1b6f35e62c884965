package org.efferent.acquisition.myo;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;
import org.efferent.serial.Link;

/** An armband that is streaming: two samples a packet, from four handles in turn. */
final class MyoAcquisition implements Acquisition {
  static final int ELECTRODES = 8;

  private static final int DATA = 5;
  private static final int IMU_VALUES = 10;
  private static final int WAIT_MS = 20;
  private static final long STALL_NANOS = 2_000_000_000L;

  /** The accuracy of its clock is not documented, so it has the allowance of an RC oscillator. */
  private static final double MOST_DRIFT = 0.02;

  private final MyoDongle dongle;
  private final BgapiParser parser;
  private final Link link;
  private final Clock clock;
  private final float scale;
  private final boolean countSkips;
  private final float[] imu;
  private final AtomicLong lostPackets = new AtomicLong();
  private boolean awaitingImu;
  private int lastTurn = -1;
  private int unread;
  private long index;
  private long sampledNanos;

  MyoAcquisition(MyoDongle dongle, Link link, Myo.Config settings, Clock clock) {
    this.dongle = dongle;
    this.link = link;
    this.clock = clock;
    parser = dongle.parser;
    scale = (float) settings.scale();
    countSkips = settings.count_skips();
    awaitingImu = settings.imu();
    imu = new float[awaitingImu ? IMU_VALUES : 0];
    sampledNanos = clock.nanos();
  }

  @Override
  public boolean read(Block samples) throws IOException {
    long start = clock.nanos();
    while (!samples.isFull()) {
      if (unread > 0) {
        add(samples);
      } else if (parser.next()) {
        take();
      } else if (clock.nanos() - start > WAIT_MS * 1_000_000L
          || !parser.fill(link, samples.size() == 0 ? WAIT_MS : 0)) {
        break;
      }
    }
    if (samples.size() > 0) {
      sampledNanos = clock.nanos();
    } else if (clock.nanos() - sampledNanos > STALL_NANOS) {
      throw dongle.failure("stopped sending samples; charge it, and move it nearer to the dongle");
    }
    return true;
  }

  private void take() throws IOException {
    if (!dongle.isValue() || !parser.isInStep()) {
      return;
    }
    int handle = parser.int16(1);
    int turn = Math.floorDiv(handle - MyoDongle.FIRST_EMG_HANDLE, MyoDongle.EMG_HANDLE_STEP);
    if (handle == MyoDongle.IMU_HANDLE && parser.length() == DATA + 2 * IMU_VALUES) {
      for (int v = 0; v < imu.length; v++) {
        imu[v] = parser.int16(DATA + 2 * v) / (v < 4 ? 16_384f : v < 7 ? 2048f : 16f);
      }
      awaitingImu = false;
    } else if (turn >= 0
        && turn < MyoDongle.EMG_HANDLES
        && parser.length() == DATA + 2 * ELECTRODES
        && !awaitingImu) {
      int skipped =
          countSkips && lastTurn >= 0
              ? Math.floorMod(turn - lastTurn - 1, MyoDongle.EMG_HANDLES)
              : 0;
      lostPackets.addAndGet(skipped);
      index += 2L * skipped;
      lastTurn = turn;
      unread = 2;
    }
  }

  private void add(Block samples) {
    float[] frame = samples.add(index++);
    int first = DATA + (2 - unread--) * ELECTRODES;
    for (int c = 0; c < ELECTRODES; c++) {
      frame[c] = parser.int8(first + c) * scale;
    }
    System.arraycopy(imu, 0, frame, ELECTRODES, imu.length);
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return link.arrivalNanos();
  }

  /** A loss of four packets, or of eight, cannot be seen in their turns. */
  @Override
  public SampleClock sampleClock() {
    return SampleClock.device(MOST_DRIFT, false);
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("armband", dongle.armband());
    details.put("firmware", dongle.firmware());
    details.put("damagedBytes", parser.damagedBytes());
    details.put("lostPackets", lostPackets.get());
    return details;
  }

  @Override
  public void close() {
    dongle.close();
  }
}

package org.efferent.acquisition.network;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.SampleClock;

/** A port being listened on. Senders may come and go while it stays open. */
final class NetworkAcquisition implements Acquisition {
  private static final int WAIT_MS = 20;

  private final SocketListener listener;
  private final InetSocketAddress local;
  private final ReceivedSamples receivedSamples;
  private final boolean counted;
  private final Clock clock;
  private long arrivalNanos;
  private volatile boolean waiting = true;

  NetworkAcquisition(
      SocketListener listener,
      InetSocketAddress local,
      ReceivedSamples receivedSamples,
      boolean counted,
      Clock clock) {
    this.listener = listener;
    this.local = local;
    this.receivedSamples = receivedSamples;
    this.counted = counted;
    this.clock = clock;
  }

  @Override
  public boolean read(Block samples) throws IOException {
    if (receivedSamples.isEmpty()) {
      listener.await(WAIT_MS);
      arrivalNanos = clock.nanos();
      receivedSamples.advance(arrivalNanos);
      listener.drain();
      receivedSamples.admit();
      waiting = receivedSamples.isAbandoned();
    }
    receivedSamples.moveTo(samples);
    return true;
  }

  @Override
  public long arrivalNanos(long nowNanos) {
    return arrivalNanos;
  }

  @Override
  public long streams() {
    return receivedSamples.streams();
  }

  @Override
  public SampleClock sampleClock() {
    return SampleClock.device(SampleClock.CRYSTAL, counted);
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new TreeMap<>(receivedSamples.counts());
    details.put("port", local.getPort());
    details.put("turnedAway", listener.turnedAway.get());
    if (!local.getAddress().isLoopbackAddress()) {
      details.put("warning", "whoever can reach this port can move the actuators");
    }
    if (waiting) {
      details.put("note", "waiting for a sender on port " + local.getPort());
    }
    return details;
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}

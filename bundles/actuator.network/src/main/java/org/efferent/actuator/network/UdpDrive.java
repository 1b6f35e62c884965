package org.efferent.actuator.network;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Clock;
import org.efferent.api.device.Drive;
import org.efferent.support.Messages;

/** An open socket. It is never connected, so the system does not report that nobody listens. */
final class UdpDrive implements Drive {
  private final InetSocketAddress receiver;
  private final DatagramWriter message;
  private final long periodNanos;
  private final Clock clock;
  private final DatagramChannel channel;
  private final AtomicLong sequence = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private long dueNanos;
  private boolean saidMoving;

  UdpDrive(InetSocketAddress receiver, DatagramWriter message, double rateHz, Clock clock)
      throws IOException {
    this.receiver = receiver;
    this.message = message;
    this.clock = clock;
    periodNanos = Math.round(1e9 / rateHz);
    dueNanos = clock.nanos();
    channel = DatagramChannel.open();
    try {
      channel.configureBlocking(false);
      if (receiver.getAddress().isLoopbackAddress()) {
        channel.bind(new InetSocketAddress(ownAddress(receiver), 0));
      }
    } catch (IOException | RuntimeException failed) {
      channel.close();
      throw unreachable(failed);
    }
  }

  /** Keeps the socket off the network. Not every system can bind to all of 127.0.0.0/8. */
  private static String ownAddress(InetSocketAddress receiver) {
    return receiver.getAddress().getAddress().length == 4 ? "127.0.0.1" : "::1";
  }

  @Override
  public void move(float[] positions, String grasp) throws IOException {
    message.set(positions, grasp);
    offer(true);
  }

  @Override
  public void move(float[] positions, boolean[] commanded, String grasp) throws IOException {
    message.set(positions, grasp);
    message.nameOnly(commanded);
    offer(true);
  }

  @Override
  public void hold() throws IOException {
    offer(false);
  }

  private void offer(boolean moving) throws IOException {
    long late = clock.nanos() - dueNanos;
    if (late >= 0) {
      // Keeps to its rate though calls come late, but does not catch up after a pause.
      dueNanos += periodNanos + (late < periodNanos ? 0 : late);
    } else if (moving || !saidMoving) {
      return;
    }
    saidMoving = moving;
    try {
      if (channel.send(message.write(sequence.getAndIncrement(), moving), receiver) == 0) {
        dropped.incrementAndGet();
      }
    } catch (IOException failed) {
      throw unreachable(failed);
    }
  }

  private IOException unreachable(Exception failed) {
    return new IOException(
        "nothing can be sent to %s (%s); check the network and host"
            .formatted(receiver.getHostString(), Messages.cause(failed)),
        failed);
  }

  @Override
  public Map<String, Object> details() {
    return Map.of("datagrams", sequence.get(), "dropped", dropped.get());
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

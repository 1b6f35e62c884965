package org.efferent.acquisition.imu.bno055;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.efferent.api.Clock;
import org.efferent.serial.Link;

/**
 * Requests and replies. With no checksum, and markers that data can imitate, only silence shows
 * where a reply starts. So a reply counts only if it is all that came after its request.
 */
final class UartProtocol {
  private static final byte START = (byte) 0xAA;
  private static final byte DATA = (byte) 0xBB;
  private static final byte STATUS = (byte) 0xEE;
  private static final int REPLY_MS = 40;
  private static final int QUIET_MS = 2;
  private static final int MOST_DISCARDS = 64;

  private final Link link;
  private final Clock clock;
  private final byte[] request = {START, 0, 0, 0, 0};
  private final byte[] reply = new byte[256];
  private final ByteBuffer registers = ByteBuffer.allocate(0x80).order(ByteOrder.LITTLE_ENDIAN);

  UartProtocol(Link link, Clock clock) {
    this.link = link;
    this.clock = clock;
  }

  /** The registers as last read, each at its own address. */
  ByteBuffer registers() {
    return registers;
  }

  RequestOutcome read(int register, int length) throws IOException {
    send(1, register, length, 4);
    RequestOutcome outcome = receive(length);
    if (outcome == RequestOutcome.DONE) {
      registers.put(register, reply, 2, length);
    }
    return outcome;
  }

  RequestOutcome write(int register, int value) throws IOException {
    request[4] = (byte) value;
    send(0, register, 1, 5);
    return receive(0);
  }

  private void send(int command, int register, int length, int bytes) throws IOException {
    discard(0);
    request[1] = (byte) command;
    request[2] = (byte) register;
    request[3] = (byte) length;
    link.write(request, 0, bytes);
  }

  private RequestOutcome receive(int length) throws IOException {
    long deadline = clock.nanos() + REPLY_MS * 1_000_000L;
    int size = 0;
    int more;
    do {
      boolean whole = size >= 2 && (reply[0] != DATA || size >= 2 + length);
      int waitMs = whole ? 0 : (int) Math.max(0, (deadline - clock.nanos()) / 1_000_000);
      more = link.read(reply, size, reply.length - size, waitMs);
      size += more;
    } while (more > 0 && size < reply.length);
    RequestOutcome outcome = judge(size, length);
    if (outcome != RequestOutcome.DONE) {
      discard(QUIET_MS);
    }
    return outcome;
  }

  private RequestOutcome judge(int size, int length) {
    if (size == 2 && reply[0] == STATUS) {
      RequestOutcome status = RequestOutcome.ofStatus(reply[1]);
      return status == RequestOutcome.DONE && length > 0 ? RequestOutcome.DAMAGED : status;
    }
    if (length > 0 && size == 2 + length && reply[0] == DATA && reply[1] == length) {
      return RequestOutcome.DONE;
    }
    return size == 0 ? RequestOutcome.SILENCE : RequestOutcome.DAMAGED;
  }

  private void discard(int quietMs) throws IOException {
    int reads = 0;
    while (reads < MOST_DISCARDS && link.read(reply, 0, reply.length, quietMs) > 0) {
      reads++;
    }
  }
}

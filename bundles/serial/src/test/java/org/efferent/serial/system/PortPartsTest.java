package org.efferent.serial.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortPartsTest {
  @ParameterizedTest
  @CsvSource({
    "13, false, usermod -aG dialout",
    "16, false, is busy",
    "5, true, is busy",
    "2, true, there is no port",
    "22, false, 9600 baud",
    "5, false, system error 5"
  })
  void explainsTheSystemsErrors(int code, boolean windows, String words) {
    assertThat(PortErrors.refusal("P", new Line(9600), code, windows, List.of()))
        .hasMessageContaining(words);
  }

  @Test
  void shortensALatencyTimerOrSaysHow(@TempDir Path devices) throws IOException {
    Path timer = Files.createDirectory(devices.resolve("ttyUSB0")).resolve("latency_timer");
    Files.writeString(timer, "16\n");
    Files.createDirectories(devices.resolve("ttyUSB1/latency_timer"));
    assertThat(LatencyTimer.shorten(devices, "/dev/ttyUSB0")).isEmpty();
    assertThat(timer).hasContent("1");
    assertThat(LatencyTimer.shorten(devices, "/dev/ttyUSB1")).contains("echo 1 | sudo tee");
    assertThat(LatencyTimer.shorten(devices, "/dev/ttyACM0")).isEmpty();
  }

  @Test
  void keepsTheNewestBytesWhenFull() throws IOException {
    byte[] sent = new byte[ReceiveBuffer.CAPACITY + 100];
    new Random(1).nextBytes(sent);
    ReceiveBuffer receiveBuffer = new ReceiveBuffer();
    receiveBuffer.add(sent, 0, sent.length);
    byte[] kept = new byte[ReceiveBuffer.CAPACITY];
    assertThat(receiveBuffer.take(kept, 0, kept.length, 0)).isEqualTo(kept.length);
    assertThat(kept).isEqualTo(Arrays.copyOfRange(sent, 100, sent.length));
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "false, 1"})
  void keepsBytesThroughAStallOnlyForAnOpenPort(boolean open, int dropped) {
    CompletableFuture<Byte> first = new CompletableFuture<>();
    class Stalled implements EmulatedDevice, DeviceEnd {
      private long start;
      private int ticks;
      private int lateTicks;

      @Override
      public void receive(byte[] bytes, int offset, int length, long nanos) {}

      @Override
      public void advance(long nanos, Wire out) {
        start = ticks == 0 ? nanos : start;
        lateTicks += nanos - start > 300_000_000 ? 1 : 0;
        out.send(new byte[] {(byte) Math.min(1, ticks++)}, 0, 1);
      }

      @Override
      public String port() {
        return "stalled";
      }

      @Override
      public int read(byte[] into) {
        return 0;
      }

      @Override
      public int write(byte[] bytes, int length) {
        if (lateTicks < 2) {
          return 0;
        }
        first.complete(bytes[0]);
        return length;
      }

      @Override
      public void close() {}
    }
    Stalled stalled = new Stalled();
    EmulatorThread emulatorThread = EmulatorThread.start(stalled, stalled, port -> open);
    byte delivered = first.join();
    emulatorThread.close();
    assertThat(delivered).isEqualTo((byte) dropped);
  }

  @Test
  void leavesAHungCallBehindAndTidiesAfterIt() {
    CompletableFuture<String> hung = new CompletableFuture<>();
    CompletableFuture<String> tidied = new CompletableFuture<>();
    assertThatIOException()
        .isThrownBy(() -> SystemCallDeadline.call("opening P", 1, hung::join, tidied::complete))
        .withMessageStartingWith("opening P took too long");
    hung.complete("port");
    assertThat(tidied.join()).isEqualTo("port");
  }
}

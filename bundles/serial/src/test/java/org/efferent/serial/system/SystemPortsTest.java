package org.efferent.serial.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.EmulatedPorts.Plug;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SystemPortsTest {
  private static final Line LINE = new Line(460_800, Line.Parity.EVEN);

  private final SystemPorts ports = new SystemPorts();
  private final Echo echo = new Echo();

  @AfterEach
  void forgetTheKindOfCable() {
    System.clearProperty(SystemPorts.EMULATION);
  }

  @ParameterizedTest
  @ValueSource(strings = {"terminal", "memory"})
  void carriesEveryByteValueAndSurvivesReopening(String kind) throws IOException {
    try (Plug plug = plugIn(kind, echo)) {
      assertThat(plug.port()).startsWith(kind.equals("memory") ? "memory:" : "/dev/");
      for (int round = 0; round < 2; round++) {
        try (Link link = ports.open(plug.port(), LINE)) {
          assertThat(link.read(new byte[1], 0, 1, 0)).isZero();
          assertThat(link.read(new byte[1], 0, 1, 5)).isZero();
          assertEchoes(link);
        }
      }
    }
  }

  @Test
  void aPauseGathersNoMoreThanTheSystemHoldsAndLosesNothing() throws IOException {
    try (Plug plug = plugIn("terminal", echo);
        Link link = ports.open(plug.port(), LINE)) {
      assertThat(link.pause(1000)).isEqualTo(1000);
      double seconds = link.pause(Long.MAX_VALUE) / 1e9;
      assertThat(seconds * 460_800 / 10).isBetween(2048.0, 4096.0);
      assertEchoes(link);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"terminal", "memory"})
  void deliversAnInterruptedThreadsLastBytes(String kind) throws Exception {
    try (Plug plug = plugIn(kind, echo)) {
      try (Link link = ports.open(plug.port(), LINE)) {
        Thread.currentThread().interrupt();
        link.write(new byte[3], 0, 3);
      }
      assertThat(Thread.interrupted()).isTrue();
      echo.received.acquire(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"terminal", "memory"})
  void saysThatAPortWasUnplugged(String kind) throws IOException {
    Plug plug = plugIn(kind, echo);
    try (Link link = ports.open(plug.port(), LINE)) {
      assertThatIOException()
          .isThrownBy(() -> ports.open(plug.port(), LINE))
          .withMessageContaining("busy with another device");
      plug.close();
      assertThatIOException()
          .isThrownBy(() -> link.read(new byte[1], 0, 1, 60_000))
          .withMessage(plug.port() + " was unplugged; check its cable and power");
      assertThatIOException()
          .isThrownBy(() -> link.write(new byte[1], 0, 1))
          .withMessageContaining("unplugged");
    }
  }

  @Test
  void opensAPortThatCameBack(@TempDir Path folder) throws IOException {
    Path name = folder.resolve("by-id");
    for (int round = 0; round < 2; round++) {
      Plug plug = plugIn("terminal", echo);
      Files.createSymbolicLink(name, Path.of(plug.port()));
      try (Link link = ports.open(name.toString(), LINE)) {
        assertEchoes(link);
        plug.close();
      }
      Files.delete(name);
      assertThatIOException()
          .isThrownBy(() -> ports.open(name.toString(), LINE))
          .withMessageStartingWith("there is no port");
    }
  }

  @Test
  void refusesWhatIsNotAPort(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("notes"), "kept");
    assertThatIOException()
        .isThrownBy(() -> ports.open(file.toString(), LINE))
        .withMessageContaining("not a serial port");
    for (String absent : List.of("", "memory:9", "a\0b", folder.resolve("null").toString())) {
      assertThatIOException()
          .isThrownBy(() -> ports.open(absent, LINE))
          .withMessageMatching("there is no port .*; (the ports are|this computer has no).*");
    }
  }

  @Test
  void keepsOtherProgramsOutThoughTheyStartTogether() throws Exception {
    try (Plug plug = plugIn("terminal", echo);
        Link link = ports.open(plug.port(), LINE)) {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      String classes = System.getProperty("java.class.path");
      List<Process> others = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        others.add(
            new ProcessBuilder(java, "-cp", classes, Other.class.getName(), plug.port()).start());
      }
      for (Process other : others) {
        assertThat(other.inputReader().readLine()).startsWith(plug.port() + " is busy; close");
        assertThat(other.waitFor()).isZero();
      }
      assertEchoes(link);
    }
  }

  @Test
  void givesUpOnADeviceThatTakesNothing() throws IOException {
    assumeFalse(SystemPorts.WINDOWS);
    DeviceEnd deaf = PseudoTerminal.open();
    try (Link link = ports.open(deaf.port(), LINE)) {
      assertThatIOException()
          .isThrownBy(() -> link.write(new byte[1 << 20], 0, 1 << 20))
          .withMessageContaining("takes no more bytes");
    } finally {
      deaf.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"terminal", "memory"})
  void runsOnWhenNobodyReads(String kind) throws Exception {
    CountDownLatch ticks = new CountDownLatch(100);
    EmulatedDevice flood =
        new Echo() {
          @Override
          public void advance(long nanos, Wire out) {
            out.send(new byte[20_000], 0, 20_000);
            ticks.countDown();
          }
        };
    try (Plug plug = plugIn(kind, flood)) {
      ticks.await();
      try (Link link = ports.open(plug.port(), LINE)) {
        assertThat(link.read(new byte[1], 0, 1, 60_000)).isOne();
      }
    }
  }

  private Plug plugIn(String kind, EmulatedDevice device) throws IOException {
    assumeFalse(SystemPorts.WINDOWS && kind.equals("terminal"));
    System.setProperty(SystemPorts.EMULATION, kind);
    return ports.plugIn(device);
  }

  private static void assertEchoes(Link link) throws IOException {
    byte[] sent = new byte[256];
    for (int i = 0; i < sent.length; i++) {
      sent[i] = (byte) i;
    }
    long before = System.nanoTime();
    link.write(sent, 0, sent.length);
    byte[] back = new byte[sent.length];
    for (int count = 0; count < back.length; ) {
      count += link.read(back, count, back.length - count, 1000);
    }
    assertThat(back).isEqualTo(sent);
    assertThat(link.arrivalNanos()).isBetween(before, System.nanoTime());
  }

  private static class Echo implements EmulatedDevice {
    final Semaphore received = new Semaphore(0);
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();

    @Override
    public void receive(byte[] bytes, int offset, int length, long nanos) {
      heard.write(bytes, offset, length);
      received.release(length);
    }

    @Override
    public void advance(long nanos, Wire out) {
      out.send(heard.toByteArray(), 0, heard.size());
      heard.reset();
    }
  }

  /** Another program that wants the port. */
  static final class Other {
    private Other() {}

    public static void main(String[] arguments) {
      try {
        new SystemPorts().open(arguments[0], new Line(9600)).close();
        System.out.println("opened");
      } catch (IOException refused) {
        System.out.println(refused.getMessage());
      }
    }
  }
}

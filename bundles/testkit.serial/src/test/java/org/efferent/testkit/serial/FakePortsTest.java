package org.efferent.testkit.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.Port;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class FakePortsTest {
  private static final Line LINE = new Line(9600);

  private final FakeClock clock = new FakeClock();
  private final FakePorts ports = new FakePorts(clock, 1);
  private final Ticker ticker = new Ticker();
  private final byte[] bytes = new byte[4096];

  @Test
  void waitsOnTheClock() throws IOException {
    Link link = ports.open(ports.plugIn(ticker).port(), LINE);
    assertThat(link.read(bytes, 0, 9, 4)).isZero();
    assertThat(link.read(bytes, 0, 9, 50)).isOne();
    assertThat(clock.nanos()).isEqualTo(10_000_000).isEqualTo(link.arrivalNanos());
  }

  @Test
  void needsReopeningAfterAReplug() throws IOException {
    Cable cable = ports.plugIn(ticker);
    Link link = ports.open("fake1", LINE);
    assertThatIOException()
        .isThrownBy(() -> ports.open("fake1", LINE))
        .withMessageContaining("busy");
    cable.unplug();
    assertThatIOException()
        .isThrownBy(() -> ports.open("fake1", LINE))
        .withMessageContaining("no port");
    clock.advanceMs(100);
    cable.replug();
    assertThatIOException().isThrownBy(() -> link.write(bytes, 0, 1));
    assertThat(ports.open("fake1", LINE).read(bytes, 0, 99, 50)).isOne();
    assertThat(bytes[0]).isEqualTo((byte) 11);
  }

  @Test
  void losesHoldsCutsAndDamagesBytes() throws IOException {
    Cable cable = ports.plugIn(ticker);
    Link link = ports.open("fake1", LINE);
    cable.mute(true);
    link.write(bytes, 0, 5);
    assertThat(link.read(bytes, 0, 99, 30) + ticker.heard).isZero();
    cable.mute(false);
    cable.hold(true);
    assertThat(link.read(bytes, 0, 99, 100)).isZero();
    cable.hold(false);
    cable.chunk(3);
    assertThat(link.read(bytes, 0, 99, 0)).isBetween(1, 3);
    assertThat(bytes[0]).isEqualTo((byte) 4);
    cable.damage(0, 0.1);
    link.write(new byte[1000], 0, 1000);
    assertThat(cable.damagedBytes()).isBetween(60L, 140L);
  }

  @Test
  void resolvesAutoOnlyToTheOnePortThatIsTheDevice() throws IOException {
    ports.plugIn(new Port("a", "FT231X", "0403:6015", ""), ticker);
    ports.plugIn(new Port("b", "", "", ""), ticker);
    assertThat(ports.resolve("auto", "dongle", Port.withUsbId("0403:6015"))).isEqualTo("a");
    assertThat(ports.resolve("b", "dongle", Port.withUsbId("0403:6015"))).isEqualTo("b");
    assertThatIOException()
        .isThrownBy(() -> ports.resolve("auto", "hand", Port.withUsbId("")))
        .withMessageEndingWith("the ports are a (FT231X 0403:6015), b");
    ports.plugIn(new Port("c", "", "0403:6015", ""), ticker);
    assertThatIOException()
        .isThrownBy(() -> ports.resolve("auto", "dongle", Port.withUsbId("0403:6015")))
        .withMessageStartingWith("2 ports could be the dongle")
        .withMessageEndingWith("a (FT231X 0403:6015), c (0403:6015)");
  }

  /** Sends 1, 2, 3 and so on, a byte every 10 ms. */
  private static final class Ticker implements EmulatedDevice {
    int heard;
    private int sent;

    @Override
    public void receive(byte[] bytes, int offset, int length, long nanos) {
      heard += length;
    }

    @Override
    public void advance(long nanos, Wire out) {
      while (sent < nanos / 10_000_000) {
        out.send(new byte[] {(byte) ++sent}, 0, 1);
      }
    }
  }
}

package org.efferent.actuator.network;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.api.device.Axis;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits.Arming;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UdpTest {
  private final FakeClock clock = new FakeClock();
  private DatagramSocket receiver;

  @BeforeEach
  void listen() throws IOException {
    receiver = new DatagramSocket(new InetSocketAddress("127.0.0.1", 0));
    receiver.setSoTimeout(30_000);
  }

  @AfterEach
  void stopListening() {
    receiver.close();
  }

  @Test
  void aHoldRepeatsTheLastPositionsAndStartsAtOnce() throws IOException {
    try (Drive drive = open(Map.of("joints", "thumb,index"))) {
      drive.hold();
      clock.advanceMs(20);
      drive.move(new float[] {0.0625f, 1}, "pinch");
      drive.hold();
    }
    assertThat(next() + next() + next())
        .isEqualTo(
            """
            {"version":1,"sequence":0,"state":"holding","grasp":"","joints":{}}
            {"version":1,"sequence":1,"state":"moving","grasp":"pinch","joints":{"thumb":0.0625,"index":1.0000}}
            {"version":1,"sequence":2,"state":"holding","grasp":"pinch","joints":{"thumb":0.0625,"index":1.0000}}
            """);
  }

  @Test
  void sendsTheLimbsWristUnlessTheJointsWereChosen() {
    Udp.Config usual = Settings.bind(Udp.Config.class, Map.of("limb", "hand,wrist"));
    Udp.Config chosen =
        Settings.bind(Udp.Config.class, Map.of("limb", "hand,wrist", "joints", "index"));
    assertThat(new Udp().describe(usual).axes())
        .extracting(Axis::joint)
        .endsWith("thumb.rotation", "wrist.rotation", "wrist.flexion", "wrist.deviation");
    assertThat(new Udp().describe(chosen).axes()).extracting(Axis::joint).containsExactly("index");
  }

  @Test
  void aJointNeverCommandedIsLeftOutUnlessAllAreAskedFor() throws IOException {
    for (boolean all : List.of(false, true)) {
      try (Drive drive = open(Map.of("joints", "wrist,thumb,ring,index", "all.joints", all))) {
        drive.move(new float[] {0.5f, 1, 0, 0}, new boolean[] {false, true, false, true}, "");
        drive.hold();
      }
      String joints =
          all
              ? "{'wrist':0.5000,'thumb':1.0000,'ring':0.0000,'index':0.0000}}\n"
              : "{'thumb':1.0000,'index':0.0000}}\n";
      assertThat(List.of(next(), next())).allMatch(m -> m.endsWith(joints.replace('\'', '"')));
    }
  }

  @Test
  void namesAreEscapedAndTheLargestMessageFits() throws IOException {
    List<String> joints = IntStream.range(10, 42).mapToObj(j -> j + "é".repeat(62)).toList();
    try (Drive drive = open(Map.of("joints", joints))) {
      drive.move(new float[32], "a\"\\\n" + "手".repeat(10_000));
    }
    assertThat(next())
        .contains("\"grasp\":\"a\\u0022\\u005c\\u000a\\u624b", "\"41\\u00e9")
        .endsWith("\\u00e9\":0.0000}}\n");
  }

  @Test
  void itKeepsToItsRateAndDoesNotCatchUp() throws IOException {
    try (Drive drive = open(Map.of("rate.hz", 40))) {
      clock.advanceMs(5000);
      for (int call = 0; call < 100; call++) {
        drive.move(new float[6], "");
        clock.advanceMs(10);
      }
      assertThat(drive.details()).containsEntry("datagrams", 40L);
    }
  }

  @Test
  void aReceiverThatTakesNothingIsNoFault() throws IOException {
    // Connected to itself, it keeps its port but refuses the sender just as a closed port would.
    receiver.connect(receiver.getLocalSocketAddress());
    try (Drive drive = open(Map.of())) {
      for (int call = 0; call < 2000; call++) {
        drive.hold();
        clock.advanceMs(20);
      }
      assertThat(drive.details()).containsEntry("datagrams", 2000L);
    }
  }

  @Test
  void itArmsItselfOnlyOnLoopbackWithNothingPhysicalBehindIt() {
    for (String host : List.of("127.0.0.1", "127.8.0.255", "LocalHost", "::1")) {
      assertThat(arming(Map.of("host", host))).isEqualTo(Arming.AUTOMATIC);
      assertThat(arming(Map.of("host", host, "physical", true))).isEqualTo(Arming.ONCE);
    }
    for (String host : List.of("192.0.2.1", "127.0.0.1.invalid", "127.0.0.256", "0.0.0.0")) {
      assertThat(arming(Map.of("host", host))).isEqualTo(Arming.ONCE);
    }
  }

  @Test
  void settingsThatCannotBeSentAreRefusedByName() {
    String[][] wrong = {
      {"host", ""}, {"host", "a b"}, {"host", "localhost:9750"},
      {"joints", ""}, {"joints", "thumb,thumb"}, {"joints", "x".repeat(65)}
    };
    for (String[] setting : wrong) {
      assertThatThrownBy(() -> arming(Map.of(setting[0], setting[1])))
          .isInstanceOf(RefusedException.class)
          .hasMessageStartingWith(setting[0]);
    }
  }

  /** Describing opens no socket and looks no name up. */
  private static Arming arming(Map<String, Object> settings) {
    return new Udp().describe(Settings.bind(Udp.Config.class, settings)).arming();
  }

  private Drive open(Map<String, Object> settings) throws IOException {
    Map<String, Object> all = new HashMap<>(settings);
    all.put("port", receiver.getLocalPort());
    return new Udp().open(Settings.bind(Udp.Config.class, all), clock);
  }

  private String next() throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[65_536], 65_536);
    receiver.receive(packet);
    return new String(packet.getData(), 0, packet.getLength(), US_ASCII);
  }
}

package org.efferent.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.acceptance.fixtures.Launch;
import org.efferent.acceptance.fixtures.User;
import org.efferent.serial.EmulatedPorts.Plug;
import org.efferent.serial.system.SystemPorts;
import org.efferent.simulation.devices.rehastim.EmulatedRehastim;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a motion sensor's bytes to a stimulator's. */
class StimulatorTest {
  @TempDir Path folder;

  @Tag("long")
  @Test
  void theLstmDemoStimulates() {
    try (User user = new User(folder)) {
      Launch demo = user.start("demo", "imu-lstm-fes", "--port", 0, "--set", "lstm.epochs=3");
      demo.awaitStatus("decoder", "lstm");
      demo.await(
          "a pattern", () -> armed(demo) && demo.details("actuator").get("grasp").equals("open"));
    }
  }

  /** The stimulator is emulated in the test's own process, so that it outlives the one killed. */
  @Test
  void aKilledProcessEndsStimulation() throws IOException, InterruptedException {
    AtomicLong pulses = new AtomicLong();
    EmulatedRehastim device =
        new EmulatedRehastim((t, channel, ma, us) -> pulses.incrementAndGet());
    try (User user = new User(folder);
        Plug plug = new SystemPorts().plugIn(device)) {
      String settings =
          "amplitude.ma=6 max.amplitude.ma=6 max.width.us=500 max.charge.uc=3 max.on.ms=60000"
              + " max.ramp.ma.per.s=10 min.rest.ms=1000 port="
              + plug.port();
      String command =
          "demo imu-dtw-fes --port 0" + (" " + settings).replace(" ", " --set actuator.");
      Launch demo = user.start((Object[]) command.split(" "));
      demo.await(
          "a healthy stream", () -> demo.status().get("reason").toString().contains("healthy"));
      assertThat(demo.status()).as("a demo arms no real device").containsEntry("state", "disarmed");

      demo.await("pulses", () -> armed(demo) && pulses.get() > 10);
      demo.kill();
      while (device.mode() == EmulatedRehastim.Mode.RUNNING) {
        TimeUnit.MILLISECONDS.sleep(20);
      }
      // Three channels at 20 Hz give 60 pulses a second, and the pattern would have lasted five.
      assertThat(pulses.get()).isLessThan(4 * 60);
    }
  }

  /** A busy machine can cause a fault, after which a stimulator waits for a person. */
  private static boolean armed(Launch demo) {
    return demo.send("POST", "/api/arm", "").statusCode() == 200;
  }
}

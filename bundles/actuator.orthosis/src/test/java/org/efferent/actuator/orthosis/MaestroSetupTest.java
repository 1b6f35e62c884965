package org.efferent.actuator.orthosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.serial.EmulatedDevice;
import org.efferent.serial.Line;
import org.efferent.serial.Port;
import org.efferent.testkit.FakeClock;
import org.efferent.testkit.serial.FakePorts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaestroSetupTest {
  private final FakePorts ports = new FakePorts(new FakeClock(), 1);

  @Test
  void commandsAreTheUserGuidesExamples() throws IOException {
    StringBuilder sent = new StringBuilder();
    EmulatedDevice listener =
        new EmulatedDevice() {
          @Override
          public void receive(byte[] bytes, int offset, int length, long nanos) {
            sent.append(HexFormat.ofDelimiter(" ").formatHex(bytes, offset, offset + length));
          }

          @Override
          public void advance(long nanos, Wire out) {}
        };
    MaestroCommands commands = new MaestroCommands();
    commands.setTarget(2, 6000);
    commands.setSpeed(5, 140);
    commands.sendTo(ports.open(ports.plugIn(listener).port(), new Line(9600)));
    assertThat(sent).hasToString("84 02 70 2e 87 05 0c 01");
  }

  @Test
  void onlyAPortKnownToBeTheCommandPortIsTaken(@TempDir Path terminals) throws IOException {
    for (String[] terminal : new String[][] {{"ttyACM1", "00\n"}, {"ttyACM0", "02\n"}}) {
      Path device = Files.createDirectories(terminals.resolve(terminal[0] + "/device"));
      Files.writeString(device.resolve("bInterfaceNumber"), terminal[1]);
    }
    assertThat(new CommandPort(terminals))
        .accepts(
            new Port("/dev/ttyACM1", "", "1ffb:0089", ""),
            new Port("COM4", "Mini Maestro 12 Command Port", "1ffb:008a", ""))
        .rejects(
            new Port("/dev/ttyACM0", "", "1ffb:0089", ""),
            new Port("/dev/ttyACM1", "", "2341:0043", ""),
            new Port("COM5", "Mini Maestro 12 TTL Port", "1ffb:008a", ""),
            new Port("/dev/cu.usbmodem1", "Maestro", "1ffb:0089", ""));
  }

  @Test
  void settingsThatDescribeNoTravelAreRefusedByName() {
    String[][] wrong = {
      {"joints", ""},
      {"channels", "0,1"},
      {"channels", "0,1,1"},
      {"channels", "0,1,24"},
      {"open.us", "1000,1100"},
      {"open.us", "2000"},
      {"closed.us", "8000"}
    };
    for (String[] setting : wrong) {
      Orthosis.Config config = Settings.bind(Orthosis.Config.class, Map.of(setting[0], setting[1]));
      assertThatThrownBy(() -> new Orthosis(ports).describe(config))
          .isInstanceOf(RefusedException.class)
          .hasMessageStartingWith(setting[0]);
    }
  }
}

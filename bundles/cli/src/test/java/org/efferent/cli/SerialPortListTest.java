package org.efferent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.efferent.engine.json.Json;
import org.efferent.serial.Port;
import org.junit.jupiter.api.Test;

class SerialPortListTest {
  @Test
  void saysWhatEachPortLikelyIs() {
    SerialPortList devices =
        SerialPortList.of(
            List.of(
                new Port("/dev/ttyUSB0", "FT231X", "0403:6015", "DM01"),
                new Port("/dev/ttyS0", "", "", "")));
    assertThat(devices.rows().get(1).get(4)).contains("Cyton");
    assertThat(devices.rows().get(2)).containsExactly("/dev/ttyS0", "-", "-", "-", "-");
    assertThat(Json.write(devices)).contains("\"ports\"", "\"usbId\"", "\"0403:6015\"");
    assertThat(SerialPortList.of(List.of()).rows()).isEmpty();
  }
}

package org.efferent.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.efferent.serial.SerialPorts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "devices", description = "List the serial ports, and what is likely on them.")
final class DevicesCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  DevicesCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    SerialPortList devices =
        SerialPortList.of(invocation.platform().service(SerialPorts.class).list());
    if (json) {
      invocation.terminal().json(devices);
      return 0;
    }
    List<List<String>> rows = devices.rows();
    if (rows.isEmpty()) {
      invocation
          .terminal()
          .result(
              "No serial ports. Plug a device in with a cable that carries data and switch it on,"
                  + " or try emulated ones: efferent demo");
    } else {
      invocation.terminal().table(rows);
    }
    return 0;
  }
}

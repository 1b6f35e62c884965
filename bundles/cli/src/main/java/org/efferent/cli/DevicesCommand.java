package org.efferent.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.efferent.api.device.FoundStream;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.FoundStreams;
import org.efferent.serial.SerialPorts;
import org.efferent.support.Messages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "devices",
    description = "List the serial ports, what is likely on them, and the LSL streams.")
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
    FoundStreams found = FoundStreams.of(invocation.platform().service(Catalog.class));
    if (json) {
      invocation.terminal().json(new Listing(devices.ports(), found.streams(), found.notices()));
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
    if (!found.streams().isEmpty()) {
      invocation.terminal().table(rows(found));
    } else {
      invocation.terminal().result("No LSL streams.");
    }
    found.notices().forEach(invocation.terminal()::result);
    return 0;
  }

  private static List<List<String>> rows(FoundStreams found) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("stream", "type", "host", "channels", "rate"));
    for (FoundStream stream : found.streams().values().stream().flatMap(List::stream).toList()) {
      rows.add(
          List.of(
              stream.name(),
              stream.type(),
              stream.host(),
              String.valueOf(stream.channels()),
              stream.rateHz() > 0 ? Messages.number(stream.rateHz()) + " Hz" : "irregular"));
    }
    return rows;
  }

  /** What {@code --json} prints. */
  public record Listing(
      List<SerialPortList.Device> ports,
      Map<String, List<FoundStream>> streams,
      List<String> notices) {}
}

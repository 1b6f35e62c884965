package org.efferent.testkit.serial;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.efferent.serial.EmulatedPorts;
import org.efferent.serial.EmulatedPorts.Plug;
import org.efferent.serial.Line;
import org.efferent.serial.Link;
import org.efferent.serial.SerialPorts;
import org.efferent.serial.tcp.EmulatedNetwork;
import org.efferent.serial.tcp.EmulatedTcpDevice;
import org.efferent.serial.tcp.TcpLinks;

/** TCP with no sockets: each connection is a {@link Cable}, with the same switches for faults. */
public final class FakeNetwork implements TcpLinks, EmulatedNetwork {
  private static final Line ANY_LINE = new Line(1);

  private final SerialPorts ports;
  private final List<Host> hosts;
  private final EmulatedPorts sockets;

  private record Host(EmulatedTcpDevice device, Plug plug, boolean listens) {}

  /** A network whose cables are those of these ports, numbered from 1. */
  public FakeNetwork(FakePorts ports) {
    this(ports, ports, new ArrayList<>());
  }

  private FakeNetwork(SerialPorts ports, EmulatedPorts sockets, List<Host> hosts) {
    this.ports = ports;
    this.sockets = sockets;
    this.hosts = hosts;
  }

  /** The same network, with new devices plugged in by a test's own means. */
  public FakeNetwork through(EmulatedPorts otherSockets) {
    return new FakeNetwork(ports, otherSockets, hosts);
  }

  @Override
  public Endpoint listen(EmulatedTcpDevice device) throws IOException {
    return add(new Host(device, sockets.plugIn(device), true));
  }

  @Override
  public Endpoint dial(EmulatedTcpDevice device) throws IOException {
    return add(new Host(device, sockets.plugIn(device), false));
  }

  private Endpoint add(Host host) {
    hosts.add(host);
    return new Endpoint(hosts.size(), host.plug::close);
  }

  @Override
  public Link connect(InetSocketAddress device) throws IOException {
    return open(device.getPort(), true);
  }

  @Override
  public Link accept(InetSocketAddress local) throws IOException {
    return open(local.getPort(), false);
  }

  private Link open(int port, boolean listens) throws IOException {
    if (port > hosts.size() || hosts.get(port - 1).listens != listens) {
      throw new IOException("nothing is at port " + port);
    }
    Host host = hosts.get(port - 1);
    Link link = ports.open(host.plug.port(), ANY_LINE);
    host.device.connected();
    return link;
  }
}

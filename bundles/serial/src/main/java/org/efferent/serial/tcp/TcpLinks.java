package org.efferent.serial.tcp;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.efferent.serial.Link;

/** Opens TCP connections to devices. The driver adds the fix to a failure's message. */
public interface TcpLinks {
  /** The computer's own network. */
  TcpLinks SYSTEM = new SystemTcp();

  /** Connects to a device that listens. */
  Link connect(InetSocketAddress device) throws IOException;

  /** Listens for a few seconds, until one device has connected, and then listens no more. */
  Link accept(InetSocketAddress local) throws IOException;
}

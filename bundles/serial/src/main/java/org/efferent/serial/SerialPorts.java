package org.efferent.serial;

import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service that finds and opens serial ports. */
@ProviderType
public interface SerialPorts {

  /** The ports that this computer has now. */
  List<Port> list();

  /**
   * Opens a port for this caller alone, with nothing left in its buffers.
   *
   * @param port a path or a name, such as {@code /dev/ttyUSB0} or {@code COM3}
   * @throws IOException whose message says whether it is missing, busy or forbidden, and the fix
   */
  Link open(String port, Line line) throws IOException;
}

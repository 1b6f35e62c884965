package org.efferent.serial;

import java.io.IOException;
import org.osgi.annotation.versioning.ProviderType;

/** The service that gives an emulator a port, which the real driver then opens. */
@ProviderType
public interface EmulatedPorts {

  /**
   * Runs a device in real time behind a pseudo-terminal, or behind a link in memory where the
   * system has none.
   */
  Plug plugIn(EmulatedDevice device) throws IOException;

  /** A device that is plugged in. Closing it pulls the cable. */
  @ProviderType
  interface Plug extends AutoCloseable {

    /** What to give as the driver's {@code port}. */
    String port();

    @Override
    void close();
  }
}

package org.efferent.api.device;

import java.io.IOException;
import java.util.Map;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.osgi.annotation.versioning.ProviderType;

/** A service that stands in for one type of device, so that its real driver runs in a demo. */
public interface Emulator {

  /**
   * The type of source or actuator whose device it plays, such as {@code efferent.source.cyton}.
   */
  String device();

  /**
   * Starts playing the device.
   *
   * @param settings every setting of the driver, as {@code Settings.complete} gives them
   * @param wearer what an emulated source is to measure, at the driver's rate and channel count
   */
  Emulation start(Map<String, Object> settings, Wearer wearer) throws IOException;

  /** A device being played. */
  interface Emulation extends AutoCloseable {

    /** The settings that point the driver at it, such as its {@code port}. */
    Map<String, Object> settings();

    @Override
    void close();
  }

  /** The signal under an emulated device's electrodes: a simulated wearer, or a recording. */
  @ProviderType
  interface Wearer {

    /** Describes its samples. */
    Signal signal();

    /** Starts it. It keeps time by the clock given, so one that skips ahead draws samples early. */
    Acquisition open(Clock clock) throws IOException;
  }
}

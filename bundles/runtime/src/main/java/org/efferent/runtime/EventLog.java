package org.efferent.runtime;

import org.osgi.annotation.versioning.ProviderType;

/** The service that writes a run's events to the home folder. */
@ProviderType
public interface EventLog {

  /** A run whose events are being written. */
  @ProviderType
  interface Run extends AutoCloseable {
    /** Says why the run is about to end. */
    void endsBecause(String reason);

    /** Logs the end, and waits briefly for it to reach the disk. */
    @Override
    void close();
  }

  /** Begins a run. A log that cannot be written raises an alarm, and never stops the run. */
  Run begin();
}

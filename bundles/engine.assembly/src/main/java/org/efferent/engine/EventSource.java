package org.efferent.engine;

import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** The service that tells what the engine did, and why. */
@ProviderType
public interface EventSource {

  /** Starts telling a listener. The watchdog may be the caller, so the listener must not block. */
  void addListener(Consumer<Event> listener);

  /** Stops telling a listener. */
  void removeListener(Consumer<Event> listener);
}

package org.efferent.engine;

import java.util.function.Consumer;
import org.efferent.engine.profile.Profile;
import org.osgi.annotation.versioning.ProviderType;

/** The service for whoever must have dealt with a change before it is answered. */
@ProviderType
public interface ProfileChanges {

  /**
   * Tells a listener each profile that takes effect from now on, in order. Unlike an {@link
   * Observer}, it is called by the thread that makes the change, which waits for it.
   */
  void listen(Consumer<Profile> listener);
}

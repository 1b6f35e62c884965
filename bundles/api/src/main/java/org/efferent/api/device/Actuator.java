package org.efferent.api.device;

import java.io.IOException;
import java.lang.annotation.Annotation;
import org.efferent.api.Clock;
import org.efferent.api.Stage;

/**
 * A stage that moves something. The engine drives it on a thread of its own behind the safety gate,
 * and after a failure closes it, shows the failure's message and opens it again.
 *
 * @param <S> its settings
 */
public interface Actuator<S extends Annotation> extends Stage<S> {

  /** States the limits that the gate must enforce, or refuses the settings. It opens no device. */
  Limits describe(S settings);

  /**
   * Opens the device, without moving it.
   *
   * @throws IOException with a message that names the cause and the fix
   */
  Drive open(S settings, Clock clock) throws IOException;
}

package org.efferent.console.wearer;

import java.util.List;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.jspecify.annotations.Nullable;

/**
 * Lists the source's electrodes with their contact. It observes nothing until it is first asked.
 */
final class ElectrodeContacts implements Observer, AutoCloseable {
  private final Engine engine;
  private volatile List<String> names = List.of();
  private @Nullable Tap tap;

  /**
   * One electrode.
   *
   * @param contact {@code good}, {@code flat}, {@code railed}, {@code loose}, or {@code unknown}
   *     while there is no signal
   * @param leftOut whether the decoder is doing without it
   */
  record Contact(String name, String contact, boolean leftOut) {}

  ElectrodeContacts(Engine engine) {
    this.engine = engine;
  }

  synchronized List<Contact> of(Status status) {
    if (tap == null) {
      tap = engine.observe(this);
    }
    String fault = status.health().fault();
    boolean judged = !fault.matches("starting|source-.*|electrode-invalid");
    Map<String, String> failed = status.sensing().electrodes();
    return names.stream()
        .map(
            name ->
                new Contact(
                    name,
                    failed.getOrDefault(name, judged ? "good" : "unknown"),
                    status.health().leftOut().contains(name)))
        .toList();
  }

  @Override
  public void source(Signal signal) {
    names = signal.names();
  }

  @Override
  public synchronized void close() {
    if (tap != null) {
      tap.close();
    }
  }
}

package org.efferent.decoder.python;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.efferent.api.RefusedException;
import org.efferent.engine.Engine;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.profile.Entry;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Has the engine swap when the file of one of the running profile's Python decoders is saved. */
@Component
public final class SourceWatch {
  private static final long POLL_MS = 250;

  private final Engine engine;
  private final Map<String, String> applied = new HashMap<>();
  private Map<String, String> seen = Map.of();
  private volatile boolean stopped;

  /** Starts watching. */
  @Activate
  public SourceWatch(@Reference Engine engine) {
    this.engine = engine;
    Thread thread = new Thread(this::watch, "efferent-python-files");
    thread.setDaemon(true);
    thread.start();
  }

  @Deactivate
  void stop() {
    stopped = true;
  }

  private void watch() {
    try {
      while (!stopped) {
        poll();
        TimeUnit.MILLISECONDS.sleep(POLL_MS);
      }
    } catch (InterruptedException ending) {
      Thread.currentThread().interrupt();
    }
  }

  /** A change counts once two polls agree, since an editor may save in several steps. */
  private void poll() {
    Map<String, String> now = new HashMap<>();
    for (Entry entry : engine.profile().entries()) {
      if (entry.type().equals(PythonDecoder.TYPE)
          && entry.settings().get("file") instanceof String file) {
        now.put(file, PythonClass.revisionOf(file));
      }
    }
    applied.keySet().retainAll(now.keySet());
    now.forEach(applied::putIfAbsent);
    if (now.equals(seen) && !now.equals(applied)) {
      applied.putAll(now);
      try {
        FrontEnd.FILE.run(() -> engine.change(same -> same));
      } catch (RefusedException refused) {
        // The old code runs on. The status and the event log say why.
      }
    }
    seen = now;
  }
}

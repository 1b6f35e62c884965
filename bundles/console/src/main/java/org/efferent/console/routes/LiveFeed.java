package org.efferent.console.routes;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.efferent.console.http.EventWriter;
import org.efferent.lab.monitor.Monitor;

/** What one Live view is sent: all of its parts together, so that it is drawn once for them. */
final class LiveFeed {
  private static final long PERIOD_MS = 66;
  private static final int SPECTRUM_EVERY = 4;
  private static final int ELECTRODES_EVERY = 8;

  private final Monitor monitor;
  private final int channel;
  private long since;
  private long sent;

  /** Follows a channel's spectrum, and the traces of its bank from a column on. */
  LiveFeed(Monitor monitor, int channel, long since) {
    this.monitor = monitor;
    this.channel = channel;
    this.since = since;
  }

  /** Sends one update, and more for as long as they are wanted. */
  void sendTo(EventWriter out, BooleanSupplier wanted) throws IOException, InterruptedException {
    while (true) {
      out.write("update", next());
      out.flush();
      if (!wanted.getAsBoolean()) {
        return;
      }
      Thread.sleep(PERIOD_MS);
    }
  }

  /** The next update. The first has every part. */
  Map<String, Object> next() {
    Map<String, Object> update = new LinkedHashMap<>();
    update.put("frame", monitor.frame());
    update.put("traces", newTraces());
    if (sent % SPECTRUM_EVERY == 0) {
      update.put("spectrum", monitor.spectrum(channel));
    }
    if (sent % ELECTRODES_EVERY == 0) {
      update.put("electrodes", monitor.electrodes());
    }
    sent++;
    return update;
  }

  private Monitor.Traces newTraces() {
    int first = channel - channel % Monitor.BANK;
    Monitor.Traces traces = monitor.traces(first, since);
    since = traces.next();
    return traces;
  }
}

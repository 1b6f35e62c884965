package org.efferent.console.http.routes;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.efferent.console.http.ApiRequest;
import org.efferent.console.http.ApiRoute;
import org.efferent.console.http.EventWriter;
import org.efferent.console.http.RequestFields;
import org.efferent.console.http.RouteGroup;
import org.efferent.engine.Engine;
import org.efferent.engine.Event;
import org.efferent.engine.EventSource;
import org.efferent.engine.Tap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Decisions and events, pushed to a client as they happen. */
@Component
public final class StreamRoutes implements RouteGroup {
  private static final List<String> KINDS =
      List.of("decision", "shadow", "command", "state", "cue", "log");

  private final Engine engine;
  private final EventSource events;
  private volatile boolean withdrawn;

  /** Routes that listen to an engine. */
  @Activate
  public StreamRoutes(@Reference Engine engine, @Reference EventSource events) {
    this.engine = engine;
    this.events = events;
  }

  /** Ends the open streams. */
  @Deactivate
  public void withdraw() {
    withdrawn = true;
  }

  @Override
  public List<ApiRoute> routes() {
    return List.of(
        new ApiRoute(
            "GET",
            "/api/stream",
            "Sends the `kinds` of [event](http.md#the-stream) asked for, as they happen.",
            this::open));
  }

  private String open(ApiRequest call) {
    List<String> kinds = List.of(call.query("kinds", String.join(",", KINDS)).split(",", -1));
    if (!KINDS.containsAll(kinds)) {
      throw RequestFields.wrong("kinds", "some of " + String.join(",", KINDS));
    }
    return call.stream(out -> send(new StreamQueue(Set.copyOf(kinds)), out));
  }

  private void send(StreamQueue queue, EventWriter out) throws IOException, InterruptedException {
    Consumer<Event> listener = queue::log;
    Tap tap = engine.observe(queue);
    events.addListener(listener);
    try {
      // The client's request returns now, and it misses nothing that it causes afterwards.
      out.keepAlive();
      while (!withdrawn && queue.isOpen()) {
        queue.sendTo(out, tap.dropped());
      }
    } finally {
      events.removeListener(listener);
      tap.close();
    }
  }
}

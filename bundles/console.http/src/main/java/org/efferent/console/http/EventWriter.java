package org.efferent.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Semaphore;
import org.efferent.engine.json.Json;

/** Writes server-sent events. Its methods throw once the client has gone. */
public final class EventWriter {
  /** Each stream holds one of the guard's places, and must leave most for other requests. */
  private static final int MAX_STREAMS = 16;

  private static final Semaphore PLACES = new Semaphore(MAX_STREAMS);

  private final OutputStream out;

  private EventWriter(OutputStream out) {
    this.out = out;
  }

  /** Answers with a feed until either side ends it. */
  static void serve(EventFeed feed, HttpServletResponse response) {
    if (!PLACES.tryAcquire()) {
      throw new HttpFailure(
          HttpServletResponse.SC_SERVICE_UNAVAILABLE,
          MAX_STREAMS + " streams are open already; close one, and try again");
    }
    try {
      response.setContentType("text/event-stream");
      feed.sendTo(new EventWriter(response.getOutputStream()));
    } catch (IOException gone) {
      // Closing the connection is how a client ends its stream.
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    } finally {
      PLACES.release();
    }
  }

  /** Adds an event whose data is a value as JSON. It goes out at the next {@link #flush}. */
  public void write(String name, Object data) throws IOException {
    String lines = Json.write(data).strip().replace("\n", "\ndata: ");
    out.write(("event: " + name + "\ndata: " + lines + "\n\n").getBytes(UTF_8));
  }

  /** Sends what has been written. */
  public void flush() throws IOException {
    out.flush();
  }

  /**
   * Sends a comment. A quiet feed must do so each second, or a client that has gone is not seen.
   */
  public void keepAlive() throws IOException {
    out.write(":\n\n".getBytes(UTF_8));
    out.flush();
  }
}

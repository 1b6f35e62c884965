package org.efferent.console.http;

import java.io.IOException;

/** An answer made of server-sent events. See {@link ApiRequest#stream}. */
@FunctionalInterface
public interface EventFeed {
  /** Sends events on the request's thread. The answer ends when it returns or throws. */
  void sendTo(EventWriter out) throws IOException, InterruptedException;
}

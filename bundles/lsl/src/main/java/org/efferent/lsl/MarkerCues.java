package org.efferent.lsl;

import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.efferent.api.Clock;
import org.efferent.engine.Cue;
import org.efferent.support.Messages;

/** Turns a marker stream into cues, on a thread of its own, so that it never delays the signal. */
final class MarkerCues implements AutoCloseable {
  private static final double WAIT_SECONDS = 0.1;
  private static final long RETRY_NANOS = 1_000_000_000;
  private static final int LONGEST_LABEL = 200;

  private final Liblsl lsl;
  private final StreamQuery query;
  private final Consumer<Cue> cues;
  private volatile String status = "looking for it";
  private boolean closed;
  private boolean cued;

  private MarkerCues(Liblsl lsl, String name, Consumer<Cue> cues) {
    this.lsl = lsl;
    this.cues = cues;
    query = new StreamQuery(name, "", "");
  }

  /** Follows the stream of this name whenever it is there. */
  static MarkerCues start(Liblsl lsl, String name, Consumer<Cue> cues) {
    MarkerCues markers = new MarkerCues(lsl, name, cues);
    Thread thread = new Thread(markers::follow, "efferent-lsl-markers");
    thread.setDaemon(true);
    thread.start();
    return markers;
  }

  private void follow() {
    while (isOpen()) {
      try (StreamInlet inlet = StreamInlet.find(lsl, query)) {
        inlet.subscribe();
        status = "connected";
        while (isOpen()) {
          inlet.pullText(WAIT_SECONDS).ifPresent(this::cue);
        }
      } catch (IOException lost) {
        status = Messages.cause(lost);
        endCue();
        Clock.SYSTEM.sleep(RETRY_NANOS);
      }
    }
  }

  private synchronized void cue(String text) {
    if (!closed) {
      String label = text.strip();
      cues.accept(new Cue(label.substring(0, Math.min(label.length(), LONGEST_LABEL)), Map.of()));
      cued = true;
    }
  }

  /** A cue whose end cannot be heard would label all that follows. */
  private synchronized void endCue() {
    if (cued) {
      cued = false;
      cues.accept(Cue.NONE);
    }
  }

  private synchronized boolean isOpen() {
    return !closed;
  }

  String status() {
    return status;
  }

  @Override
  public synchronized void close() {
    closed = true;
    endCue();
  }
}

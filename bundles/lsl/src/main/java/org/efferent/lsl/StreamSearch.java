package org.efferent.lsl;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The streams that answered one search of the network. */
final class StreamSearch implements AutoCloseable {
  /** A shorter wait can miss a stream, and so a second match. */
  private static final double WAIT_SECONDS = 1;

  private static final int MOST_STREAMS = 256;
  private static final int BUFFER_SECONDS = 5;

  private final Liblsl lsl;
  private final List<Pointer> infos;
  private final List<StreamHeader> streams;

  StreamSearch(Liblsl lsl) {
    this.lsl = lsl;
    Pointer[] found = new Pointer[MOST_STREAMS];
    int count = lsl.resolveAll(found, found.length, WAIT_SECONDS);
    infos = List.of(Arrays.copyOf(found, Math.max(0, count)));
    streams = infos.stream().map(this::header).toList();
  }

  private StreamHeader header(Pointer info) {
    return new StreamHeader(
        lsl.getName(info),
        lsl.getType(info),
        lsl.getHostname(info),
        lsl.getChannelCount(info),
        lsl.getNominalSrate(info),
        lsl.getChannelFormat(info) == Liblsl.STRING);
  }

  List<StreamHeader> streams() {
    return streams;
  }

  /**
   * An inlet on the one match. It does not recover by itself: a loss must show, and a stream that
   * comes back must be checked again.
   */
  StreamInlet inlet(StreamQuery query) throws IOException {
    int place = query.pick(streams);
    Pointer inlet =
        Liblsl.made(lsl.createInlet(infos.get(place), BUFFER_SECONDS, 0, 0), "an inlet");
    return new StreamInlet(lsl, inlet, streams.get(place));
  }

  @Override
  public void close() {
    infos.forEach(lsl::destroyStreaminfo);
  }
}

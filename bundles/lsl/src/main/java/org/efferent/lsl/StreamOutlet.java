package org.efferent.lsl;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** The sending end of one stream, whose samples come at no steady rate. */
final class StreamOutlet implements AutoCloseable {
  /** In hundreds of samples, for a stream with no rate. */
  private static final int BUFFER = 10;

  private final Liblsl lsl;
  private final Pointer outlet;
  private boolean closed;

  /** Its source id follows from its name, so that a receiver finds it again after a restart. */
  StreamOutlet(Liblsl lsl, String name, String type, int format, List<String> labels)
      throws IOException {
    this.lsl = lsl;
    String id = "efferent-" + Integer.toHexString(Objects.hash(name, labels));
    Pointer info =
        Liblsl.made(lsl.createStreaminfo(name, type, labels.size(), 0, format, id), "a stream");
    try {
      Pointer channels = append(Liblsl.made(lsl.getDesc(info), "a description"), "channels");
      for (String label : labels) {
        lsl.appendChildValue(append(channels, "channel"), "label", label);
      }
      outlet = Liblsl.made(lsl.createOutlet(info, 0, BUFFER), "an outlet");
    } finally {
      lsl.destroyStreaminfo(info);
    }
  }

  private Pointer append(Pointer node, String name) throws IOException {
    return Liblsl.made(lsl.appendChild(node, name), "a description");
  }

  /** Sends a row, and gives whether liblsl took it. */
  synchronized boolean push(float[] values, double stamp) {
    return !closed && lsl.pushSampleFt(outlet, values, stamp) == 0;
  }

  synchronized boolean push(String text, double stamp) {
    return !closed && lsl.pushSampleStrt(outlet, new String[] {text}, stamp) == 0;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      lsl.destroyOutlet(outlet);
    }
  }
}

package org.efferent.lsl;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** The receiving end of one stream. One thread uses and closes it. */
final class StreamInlet implements AutoCloseable {
  private static final double ANSWER_SECONDS = 3;
  private static final int MOST_CHANNELS = 1024;
  private static final int MOST_VALUES_A_SECOND = 4_000_000;

  final StreamHeader header;
  private final Liblsl lsl;
  private final Pointer inlet;
  private final IntByReference error = new IntByReference();
  private volatile long closedNanos;
  private volatile boolean closed;

  StreamInlet(Liblsl lsl, Pointer inlet, StreamHeader header) {
    this.lsl = lsl;
    this.inlet = inlet;
    this.header = header;
  }

  /** Searches the network for the one stream that matches. */
  static StreamInlet find(Liblsl lsl, StreamQuery query) throws IOException {
    try (StreamSearch search = new StreamSearch(lsl)) {
      return search.inlet(query);
    }
  }

  /** Asks the sender for its channels' labels and units. */
  Signal signal() throws IOException {
    if (!header.isSignal()) {
      throw problem("gives " + header.content() + "; choose one of numbers at a steady rate");
    }
    checkWidth();
    if (header.rateHz() * header.channels() > MOST_VALUES_A_SECOND) {
      throw problem(
          "is beyond the limit of " + MOST_VALUES_A_SECOND + " values a second; send less");
    }
    Pointer answer = lsl.getFullinfo(inlet, ANSWER_SECONDS, error);
    checkAnswer();
    Pointer info = Liblsl.made(answer, "a description");
    try {
      return Signal.samples(header.rateHz(), channels(info));
    } finally {
      lsl.destroyStreaminfo(info);
    }
  }

  private List<Channel> channels(Pointer info) {
    List<Channel> channels = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Pointer node = child(child(lsl.getDesc(info), "channels"), "channel");
    for (int number = 1; number <= header.channels(); number++) {
      String label = value(node, "label");
      String name = label.isEmpty() ? "ch" + number : label;
      while (!names.add(name)) {
        name += "_" + number;
      }
      String unit =
          value(node, "unit")
              .replaceAll("(?i)microvolts?", "uV")
              .replaceAll("(?i)millivolts?", "mV");
      channels.add(new Channel(name, unit));
      node = node == null ? null : lsl.nextSiblingN(node, "channel");
    }
    return channels;
  }

  private @Nullable Pointer child(@Nullable Pointer node, String name) {
    return node == null ? null : lsl.child(node, name);
  }

  private String value(@Nullable Pointer node, String name) {
    return node == null ? "" : lsl.childValueN(node, name).strip();
  }

  /** Has the sender begin. What it sent before never arrives. */
  void subscribe() throws IOException {
    checkWidth();
    lsl.openStream(inlet, ANSWER_SECONDS, error);
    checkAnswer();
  }

  /** Takes up to this many rows, and gives their number. It waits until it has them all. */
  int pull(float[] values, double[] stamps, int rows, double seconds) throws IOException {
    NativeLong count =
        lsl.pullChunkF(
            inlet,
            values,
            stamps,
            new NativeLong((long) rows * header.channels()),
            new NativeLong(rows),
            seconds,
            error);
    checkAlive();
    return count.intValue() / header.channels();
  }

  /** The first channel of the next row, as text. */
  Optional<String> pullText(double seconds) throws IOException {
    Pointer[] texts = new Pointer[header.channels()];
    try {
      double stamp = lsl.pullSampleStr(inlet, texts, texts.length, seconds, error);
      checkAlive();
      return stamp == 0
          ? Optional.empty()
          : Optional.ofNullable(texts[0]).map(text -> text.getString(0, "UTF-8"));
    } finally {
      Arrays.stream(texts).filter(Objects::nonNull).forEach(lsl::destroyString);
    }
  }

  private void checkWidth() throws IOException {
    if (header.channels() < 1 || header.channels() > MOST_CHANNELS) {
      throw problem("has " + header.channels() + " channels; send 1 to " + MOST_CHANNELS);
    }
  }

  private void checkAnswer() throws IOException {
    if (error.getValue() != 0) {
      throw problem("does not answer; check its sender, and the firewall of that computer");
    }
  }

  private void checkAlive() throws IOException {
    if (error.getValue() != 0 && error.getValue() != Liblsl.TIMEOUT) {
      throw problem("has gone; start its sender again");
    }
  }

  /** Any thread may ask. */
  boolean wasOpenWithin(long nanos) {
    return !closed || System.nanoTime() - closedNanos < nanos;
  }

  IOException problem(String words) {
    return new IOException("the LSL stream " + Messages.quote(header.name()) + " " + words);
  }

  @Override
  public void close() {
    if (!closed) {
      closedNanos = System.nanoTime();
      closed = true;
      lsl.destroyInlet(inlet);
    }
  }
}

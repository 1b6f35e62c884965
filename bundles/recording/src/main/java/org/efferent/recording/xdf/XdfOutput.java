package org.efferent.recording.xdf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.recording.HeaderLimits;

/** Writes one of Efferent's own files, in which a time stamp is a sample index over the rate. */
final class XdfOutput {
  /** A stream's samples are written when they reach this size, if no one has asked before. */
  private static final int CHUNK_BYTES = 1 << 18;

  private final OutputStream out;
  private final double rateHz;
  private final double startSeconds;
  private final List<Track> tracks = new ArrayList<>();
  private int streams;

  /** Writes the file's header. The start goes in as each stream's clock offset. */
  XdfOutput(OutputStream out, Signal signal, double startSeconds, Map<String, String> tags)
      throws IOException {
    HeaderLimits.count("the signal", signal.width(), "channels", HeaderLimits.CHANNELS);
    this.out = out;
    this.rateHz = HeaderLimits.rate("the signal", signal.rateHz());
    this.startSeconds = startSeconds;
    StringBuilder fields = new StringBuilder(HeaderElement.field("version", "1.0"));
    fields.append(HeaderElement.field(XdfConstants.VERSION_ELEMENT, XdfConstants.VERSION));
    new TreeMap<>(tags)
        .forEach(
            (k, v) ->
                fields.append(
                    HeaderElement.group(
                        "tag", HeaderElement.field("key", k) + HeaderElement.field("value", v))));
    out.write(XdfConstants.MAGIC.getBytes(US_ASCII));
    byte[] xml = document(fields);
    begin(XdfConstants.FILE_HEADER, xml.length);
    out.write(xml);
  }

  /** Starts a stream of numbers, whose rate is zero if they come irregularly. */
  Track numbers(StreamRole role, Signal signal) throws IOException {
    List<Channel> channels = signal.shape().isEmpty() ? signal.channels() : List.of();
    return start(
        role.streamName(), role.type(), "float32", signal.rateHz(), signal.width(), channels);
  }

  /** Starts the stream of a source that runs beside the signal's. No role's name has a dot. */
  Track member(String id, Signal signal) throws IOException {
    return start(
        "source." + id, "Misc", "float32", signal.rateHz(), signal.width(), signal.channels());
  }

  /** Starts a stream of text. */
  Track texts(StreamRole role, String... columns) throws IOException {
    return start(
        role.streamName(),
        role.type(),
        "string",
        0,
        columns.length,
        Stream.of(columns).map(Channel::new).toList());
  }

  /**
   * Writes all that is held. The first stream goes last, so that a file cut anywhere has the labels
   * and targets of every sample that it has.
   */
  void drain() throws IOException {
    boolean any = false;
    for (int i = tracks.size() - 1; i >= 0; i--) {
      any |= tracks.get(i).drain();
    }
    if (any) {
      begin(XdfConstants.BOUNDARY, 2 * Long.BYTES);
      integer(Long.reverseBytes(XdfConstants.BOUNDARY_HIGH), Long.BYTES);
      integer(Long.reverseBytes(XdfConstants.BOUNDARY_LOW), Long.BYTES);
    }
  }

  /** Ends every stream, the first one last: its footer shows that the file is whole. */
  void finish() throws IOException {
    drain();
    while (!tracks.isEmpty()) {
      tracks.get(tracks.size() - 1).finish();
    }
  }

  private Track start(
      String name, String type, String format, double hertz, int width, List<Channel> channels)
      throws IOException {
    Track track = new Track(++streams, width, hertz == rateHz);
    String described = channels.stream().map(XdfOutput::describe).collect(Collectors.joining());
    track.xml(
        XdfConstants.STREAM_HEADER,
        HeaderElement.field("name", name)
            + HeaderElement.field("type", type)
            + HeaderElement.field("channel_count", width)
            + HeaderElement.field("nominal_srate", hertz)
            + HeaderElement.field("channel_format", format)
            + HeaderElement.field("created_at", 0)
            + HeaderElement.group("desc", HeaderElement.group("channels", described)));
    track.begin(XdfConstants.CLOCK_OFFSET, 2 * Double.BYTES);
    integer(Double.doubleToLongBits(0), Double.BYTES);
    integer(Double.doubleToLongBits(startSeconds), Double.BYTES);
    tracks.add(track);
    return track;
  }

  private static String describe(Channel channel) {
    return HeaderElement.group(
        "channel",
        HeaderElement.field("label", channel.name())
            + HeaderElement.field("unit", channel.unit())
            + (Float.isFinite(channel.low()) ? HeaderElement.field("low", channel.low()) : "")
            + (Float.isFinite(channel.high()) ? HeaderElement.field("high", channel.high()) : ""));
  }

  private static byte[] document(CharSequence fields) {
    return ("<?xml version=\"1.0\"?>" + HeaderElement.group("info", fields)).getBytes(UTF_8);
  }

  private void begin(int tag, int contentBytes) throws IOException {
    length(Short.BYTES + contentBytes);
    integer(tag, Short.BYTES);
  }

  private void length(int value) throws IOException {
    out.write(Integer.BYTES);
    integer(value, Integer.BYTES);
  }

  private void integer(long value, int bytes) throws IOException {
    for (int i = 0; i < bytes; i++) {
      out.write((int) (value >>> (Byte.SIZE * i)));
    }
  }

  /** One stream, and its samples that are yet to be written. */
  final class Track {
    private final int id;
    private final int width;
    private final boolean onGrid;
    private ByteBuffer held = ByteBuffer.allocate(0);
    private int heldCount;
    private long count;
    private long lastIndex;
    private double firstSeconds;
    private double lastSeconds;

    private Track(int id, int width, boolean onGrid) {
      this.id = id;
      this.width = width;
      this.onGrid = onGrid;
    }

    void add(long index, float[] values) throws IOException {
      if (values.length < width) {
        throw new IllegalArgumentException(values.length + " values for " + width + " channels");
      }
      boolean follows = onGrid && heldCount > 0 && index == lastIndex + 1;
      stamp((double) index / rateHz, follows, width * Float.BYTES);
      lastIndex = index;
      for (int i = 0; i < width; i++) {
        held.putFloat(values[i]);
      }
      drainIfFull();
    }

    void addAt(double seconds, float[] values) throws IOException {
      stamp(seconds, false, width * Float.BYTES);
      for (int i = 0; i < width; i++) {
        held.putFloat(values[i]);
      }
      drainIfFull();
    }

    void add(double seconds, String... texts) throws IOException {
      stamp(seconds, false, 0);
      for (String text : texts) {
        byte[] bytes = text.getBytes(UTF_8);
        makeRoom(1 + Integer.BYTES + bytes.length);
        held.put((byte) Integer.BYTES).putInt(bytes.length).put(bytes);
      }
      drainIfFull();
    }

    /** Writes what is held and the footer. */
    void finish() throws IOException {
      tracks.remove(this);
      drain();
      xml(
          XdfConstants.STREAM_FOOTER,
          HeaderElement.field("first_timestamp", firstSeconds)
              + HeaderElement.field("last_timestamp", lastSeconds)
              + HeaderElement.field("sample_count", count));
    }

    private void stamp(double seconds, boolean implied, int valueBytes) {
      makeRoom(1 + Double.BYTES + valueBytes);
      if (implied) {
        held.put((byte) 0);
      } else {
        held.put((byte) Double.BYTES).putDouble(seconds);
      }
      firstSeconds = count == 0 ? seconds : firstSeconds;
      lastSeconds = seconds;
      count++;
      heldCount++;
    }

    private void makeRoom(int bytes) {
      if (held.remaining() < bytes) {
        int capacity = Math.max(2 * held.capacity(), held.position() + bytes);
        held = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(held.flip());
      }
    }

    private void drainIfFull() throws IOException {
      if (held.position() >= CHUNK_BYTES) {
        XdfOutput.this.drain();
      }
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is this class's own, with no offset.
    private boolean drain() throws IOException {
      if (heldCount == 0) {
        return false;
      }
      begin(XdfConstants.SAMPLES, 1 + Integer.BYTES + held.position());
      length(heldCount);
      out.write(held.array(), 0, held.position());
      held.clear();
      heldCount = 0;
      return true;
    }

    private void xml(int tag, String fields) throws IOException {
      byte[] xml = document(fields);
      begin(tag, xml.length);
      out.write(xml);
    }

    private void begin(int tag, int contentBytes) throws IOException {
      XdfOutput.this.begin(tag, Integer.BYTES + contentBytes);
      integer(id, Integer.BYTES);
    }
  }
}

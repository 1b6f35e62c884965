package org.efferent.recording.xdf;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.efferent.recording.array.SeekableInput;
import org.efferent.support.recording.NumberType;

/** Reads the samples of some streams in the order of the file. A value is decoded only if asked. */
final class SampleReader implements AutoCloseable {
  private final ChunkReader chunks;
  private final SeekableInput bytes;
  private final Map<Integer, XdfStream> feeds = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private XdfStream feed;
  private long left;
  private long valuesEnd;
  private double stamp;
  private long sinceStamp;

  SampleReader(XdfContents contents, List<XdfStream> wanted) {
    wanted.forEach(one -> feeds.put(one.id(), one));
    feed = wanted.get(0);
    chunks = new ChunkReader(contents.file(), contents.size());
    bytes = chunks.bytes();
  }

  boolean next() {
    while (left > 0 || nextChunk()) {
      left--;
      bytes.seek(valuesEnd);
      if (readStamp() && findValues()) {
        return true;
      }
      damaged();
      left = 0;
    }
    return false;
  }

  XdfStream feed() {
    return feed;
  }

  /** The time stamp, on the stream's own clock. */
  double seconds() {
    return feed.rateHz() > 0 ? stamp + (double) sinceStamp / feed.rateHz() : stamp;
  }

  /** Takes a numeric sample's values, each to its place in an array. */
  void read(float[] into, int[] places) {
    NumberType type = Objects.requireNonNull(feed.numbers());
    ByteBuffer from = bytes.next(places.length * type.bytes());
    for (int place : places) {
      into[place] = type.readFloat(from);
    }
  }

  /** Takes the sample's values as text; valid until {@link #next}. */
  List<String> texts() {
    NumberType type = feed.numbers();
    for (int c = texts.size(); type != null && c < feed.width(); c++) {
      double value = type.read(bytes.next(type.bytes()));
      String digits =
          type == NumberType.FLOAT32 ? Float.toString((float) value) : Double.toString(value);
      texts.add(
          Double.isFinite(value)
              ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
              : "");
    }
    return texts;
  }

  /** Notes that this sample makes no sense. */
  void damaged() {
    chunks.damaged();
  }

  List<String> notices() {
    return chunks.notices();
  }

  @Override
  public void close() {
    chunks.close();
  }

  private boolean nextChunk() {
    while (chunks.next()) {
      XdfStream found = chunks.tag() == XdfConstants.SAMPLES ? feeds.get(chunks.stream()) : null;
      if (found != null) {
        feed = found;
        left = chunks.length();
        valuesEnd = bytes.position();
        if (left > 0) {
          return true;
        }
        if (left < 0) {
          damaged();
        }
      }
    }
    return false;
  }

  private boolean readStamp() {
    int width = chunks.remaining() > 0 ? bytes.next(1).get() : -1;
    sinceStamp++;
    if (width != Double.BYTES || chunks.remaining() < width) {
      return width == 0;
    }
    double given = bytes.next(width).getDouble();
    if (Double.isFinite(given)) {
      stamp = given;
      sinceStamp = 0;
    }
    return true;
  }

  private boolean findValues() {
    texts.clear();
    NumberType type = feed.numbers();
    if (type != null) {
      int length = feed.width() * type.bytes();
      valuesEnd = bytes.position() + length;
      return length <= chunks.remaining();
    }
    for (int c = 0; c < feed.width(); c++) {
      long length = chunks.length();
      if (length < 0 || length > chunks.remaining()) {
        return false;
      }
      texts.add(chunks.text(length));
    }
    valuesEnd = bytes.position();
    return true;
  }
}

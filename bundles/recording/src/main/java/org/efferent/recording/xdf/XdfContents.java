package org.efferent.recording.xdf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.array.SeekableInput;
import org.efferent.support.Messages;

/**
 * What one walk through a file finds, without reading its samples.
 *
 * @param own whether Efferent wrote it, so that its time stamps are exact and its names are roles
 */
record XdfContents(
    Path file,
    long size,
    boolean own,
    Map<String, String> tags,
    List<XdfStream> feeds,
    List<String> notices) {

  static XdfContents of(Path file) {
    long size = SeekableInput.size(file);
    HeaderElement header = new HeaderElement("info", "", List.of());
    Map<Integer, XdfStream> feeds = new LinkedHashMap<>();
    long headerBytes = 0;
    long offsets = 0;
    try (ChunkReader chunks = new ChunkReader(file, size)) {
      if (!chunks.bytes().text(XdfConstants.MAGIC.length(), US_ASCII).equals(XdfConstants.MAGIC)) {
        throw new RefusedException("%s does not begin as XDF does; check the file", file);
      }
      while (chunks.next()) {
        XdfStream feed = feeds.get(chunks.stream());
        if (chunks.tag() == XdfConstants.FILE_HEADER) {
          header = checked(file, HeaderElement.parse(file, chunks.text(chunks.remaining())));
        } else if (chunks.tag() == XdfConstants.STREAM_HEADER && feed == null) {
          headerBytes += chunks.remaining();
          HeaderLimits.count(file, headerBytes, "bytes of headers", HeaderLimits.PIECE_BYTES);
          HeaderElement xml = HeaderElement.parse(file, chunks.text(chunks.remaining()));
          feeds.put(chunks.stream(), new XdfStream(file, chunks.stream(), xml));
        } else if (feed != null) {
          offsets += chunks.tag() == XdfConstants.CLOCK_OFFSET ? 1 : 0;
          HeaderLimits.count(file, offsets, "clock offsets", HeaderLimits.MARKERS);
          note(chunks, feed);
        } else if (chunks.tag() == XdfConstants.SAMPLES) {
          chunks.damaged();
        }
      }
      boolean own = !header.value(XdfConstants.VERSION_ELEMENT).isEmpty();
      List<String> notices = chunks.notices();
      if (own && notices.isEmpty() && !feeds.values().stream().allMatch(XdfStream::hasEnded)) {
        notices.add("it was not closed; it holds all that had been saved by then");
      }
      return new XdfContents(file, size, own, tags(header), List.copyOf(feeds.values()), notices);
    }
  }

  List<XdfStream> where(Predicate<XdfStream> wanted) {
    return feeds.stream().filter(wanted).toList();
  }

  /** The streams that have a role in one of Efferent's own files. */
  List<XdfStream> inRole(StreamRole role) {
    return where(feed -> own && feed.is(role));
  }

  /** The streams of a name, in any case unless one is spelt just so. */
  List<XdfStream> named(String name) {
    List<XdfStream> exact = where(feed -> feed.name().equals(name));
    return exact.isEmpty() ? where(feed -> feed.name().equalsIgnoreCase(name)) : exact;
  }

  private static void note(ChunkReader chunks, XdfStream feed) {
    if (chunks.tag() == XdfConstants.SAMPLES && chunks.length() != 0) {
      feed.sawSamples();
    } else if (chunks.tag() == XdfConstants.STREAM_FOOTER) {
      feed.sawFooter();
    } else if (chunks.tag() == XdfConstants.CLOCK_OFFSET
        && chunks.remaining() >= 2 * Double.BYTES) {
      ByteBuffer pair = chunks.bytes().next(2 * Double.BYTES);
      feed.offsets().add(pair.getDouble(), pair.getDouble());
    }
  }

  private static HeaderElement checked(Path file, HeaderElement header) {
    String version = header.value(XdfConstants.VERSION_ELEMENT);
    if (!version.isEmpty() && !version.equals(String.valueOf(XdfConstants.VERSION))) {
      throw new RefusedException(
          "%s is a recording of version %s, and this Efferent reads up to version %d; use a later"
              + " Efferent",
          file, Messages.quote(version), XdfConstants.VERSION);
    }
    return header;
  }

  private static Map<String, String> tags(HeaderElement header) {
    return header.children().stream()
        .filter(child -> child.name().equals("tag") && !child.value("key").isEmpty())
        .collect(
            Collectors.toUnmodifiableMap(t -> t.value("key"), t -> t.value("value"), (a, b) -> a));
  }
}

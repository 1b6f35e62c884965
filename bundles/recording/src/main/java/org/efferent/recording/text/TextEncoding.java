package org.efferent.recording.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.recording.FileStreams;
import org.efferent.support.Messages;

/**
 * How a file's bytes become characters. UTF-8 and the code pages agree on digits and delimiters, so
 * they are all read a byte to a character, and only a cell that holds text is decoded properly.
 *
 * @param charset the one to scan the file in
 * @param markBytes the length of the byte-order mark
 */
public record TextEncoding(Charset charset, int markBytes) {

  private static final int TELLING_BYTES = 64;
  private static final int BEGINNING_BYTES = 8192;
  private static final Pattern NON_WESTERN = Pattern.compile("\\P{ASCII}{3}");
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** A file's encoding: the one that it marks, else the one that the user names. */
  public static TextEncoding of(Path file, Hints hints) {
    TextEncoding found;
    try (InputStream in = Files.newInputStream(file)) {
      found = of(in.readNBytes(TELLING_BYTES));
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
    TextEncoding named = hints.get(Hints.ENCODING).map(TextEncoding::named).orElse(found);
    return found.equals(new TextEncoding(ISO_8859_1, 0)) ? named : found;
  }

  private static TextEncoding named(String name) {
    try {
      return new TextEncoding(Charset.forName(name), 0);
    } catch (IllegalArgumentException unknown) {
      throw new RefusedException(
          "--encoding %s is not known; give one like windows-1251, Shift_JIS or GBK",
          Messages.quote(name));
    }
  }

  /** The first few thousand characters of a file in this encoding. */
  public String beginning(Path file) {
    try (InputStream in = FileStreams.open(file)) {
      in.skipNBytes(markBytes);
      return new String(in.readNBytes(BEGINNING_BYTES), charset);
    } catch (IOException e) {
      throw FileStreams.unreadable(file, e);
    }
  }

  /** The start of a file as text, good enough to recognise its format by. */
  public static String preview(byte[] head) {
    TextEncoding encoding = of(head);
    return new String(head, encoding.markBytes, head.length - encoding.markBytes, encoding.charset);
  }

  private static TextEncoding of(byte[] head) {
    String mark = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (mark.startsWith("efbbbf")) {
      return new TextEncoding(ISO_8859_1, 3);
    }
    if (mark.equals("fffe0000") || mark.equals("0000feff")) {
      return new TextEncoding(Charset.forName("UTF-32"), 0);
    }
    if (mark.startsWith("fffe") || mark.startsWith("feff")) {
      return new TextEncoding(head[0] == (byte) 0xff ? UTF_16LE : UTF_16BE, 2);
    }
    // With no mark, UTF-16 shows in the zero half of each Latin letter.
    int length = Math.min(head.length, TELLING_BYTES);
    int oddZerosAhead = 0;
    for (int i = 0; i < length; i++) {
      if (head[i] == 0) {
        oddZerosAhead += i % 2 == 1 ? 1 : -1;
      }
    }
    if (Math.abs(oddZerosAhead) > length / 4) {
      return new TextEncoding(oddZerosAhead > 0 ? UTF_16LE : UTF_16BE, 0);
    }
    return new TextEncoding(ISO_8859_1, 0);
  }

  /** Whether text is not UTF-8, yet has more non-ASCII bytes in a row than Western words do. */
  boolean isForeign(String scanned) {
    return charset.equals(ISO_8859_1)
        && NON_WESTERN.matcher(scanned).find()
        && !Arrays.equals(scanned.getBytes(ISO_8859_1), decode(scanned).getBytes(UTF_8))
        && NON_WESTERN.matcher(decode(scanned)).find();
  }

  /** The text that scanned characters stand for. A byte that is not UTF-8 is Windows-1252. */
  String decode(String scanned) {
    if (!charset.equals(ISO_8859_1)) {
      return scanned;
    }
    ByteBuffer bytes = ByteBuffer.wrap(scanned.getBytes(ISO_8859_1));
    CharBuffer text = CharBuffer.allocate(scanned.length());
    CharsetDecoder utf8 = UTF_8.newDecoder();
    while (utf8.decode(bytes, text, true).isError()) {
      text.put(new String(new byte[] {bytes.get()}, WINDOWS));
    }
    return text.flip().toString();
  }
}

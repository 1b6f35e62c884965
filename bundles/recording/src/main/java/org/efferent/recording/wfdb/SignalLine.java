package org.efferent.recording.wfdb;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.UniqueNames;
import org.efferent.support.Messages;

/**
 * What a header says about one signal.
 *
 * @param perFrame its samples in each frame
 * @param skew how many frames of the file come before its first
 * @param offset the bytes before the file's first frame
 * @param gain digital values to a physical unit
 */
record SignalLine(
    String file,
    StorageFormat storageFormat,
    int perFrame,
    int skew,
    long offset,
    double gain,
    long baseline,
    short checksum,
    Channel channel) {
  static final String NUMBER = "[-+]?(?:\\d{1,30}(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?";

  /** What WFDB assumes of a signal that is not calibrated. */
  private static final double DEFAULT_GAIN = 200;

  private static final int MOST_PER_FRAME = 1 << 16;
  private static final String INTEGER = "[-+]?\\d{1,10}";
  private static final Pattern LINE =
      Pattern.compile(
          ("(?<file>\\S+)\\s+(?<format>\\d{1,3})(?:x(?<perFrame>\\d{1,9}))?(?::(?<skew>\\d{1,9}))?"
                  + "(?:\\+(?<offset>\\d{1,15}))?"
                  + "(?:\\s+(?<gain>NUMBER)(?:\\((?<baseline>INTEGER)\\))?(?:/(?<unit>\\S*))?"
                  + "(?:\\s+(?<bits>\\d{1,2})(?:\\s+(?<zero>INTEGER)(?:\\s+INTEGER"
                  + "(?:\\s+(?<checksum>INTEGER)(?:\\s+INTEGER(?:\\s+(?<name>.*))?)?)?)?)?)?)?")
              .replace("NUMBER", NUMBER)
              .replace("INTEGER", INTEGER));

  /**
   * Parses a line.
   *
   * @param railed whether the converter's range is the amplifier's, and not just this file's
   */
  static SignalLine parse(Path header, String text, UniqueNames names, boolean railed) {
    Matcher line = LINE.matcher(text);
    if (!line.matches()) {
      throw new RefusedException(
          "%s: %s does not describe a signal; correct the header", header, Messages.quote(text));
    }
    StorageFormat storageFormat =
        StorageFormat.numbered(line.group("format"))
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s uses WFDB format %s; convert it to format 16, 24, 32 or 212",
                        header, line.group("format")));
    double stated = Double.parseDouble(group(line, "gain", "0"));
    double gain = stated == 0 ? DEFAULT_GAIN : stated;
    long baseline = Long.parseLong(group(line, "baseline", group(line, "zero", "0")));
    String name = names.next(group(line, "name", ""));
    String unit = group(line, "unit", "mV");
    Channel channel = new Channel(name, unit);
    int bits = Integer.parseInt(group(line, "bits", "0"));
    if (railed && bits > 0 && bits <= Integer.SIZE) {
      long zero = Long.parseLong(group(line, "zero", "0"));
      long half = 1L << (bits - 1);
      float one = (float) ((Math.max(zero - half, storageFormat.invalid() + 1L) - baseline) / gain);
      float other = (float) ((zero + half - 1 - baseline) / gain);
      channel = new Channel(name, unit, Math.min(one, other), Math.max(one, other));
    }
    long perFrame = Math.max(1, Long.parseLong(group(line, "perFrame", "1")));
    return new SignalLine(
        line.group("file"),
        storageFormat,
        HeaderLimits.count(header, perFrame, "samples in a frame", MOST_PER_FRAME),
        Integer.parseInt(group(line, "skew", "0")),
        Long.parseLong(group(line, "offset", "0")),
        gain,
        baseline,
        (short) Long.parseLong(group(line, "checksum", "0")),
        channel);
  }

  private static String group(Matcher line, String name, String otherwise) {
    String value = line.group(name);
    return value == null ? otherwise : value;
  }

  float physical(int digital) {
    return digital == storageFormat.invalid() ? Float.NaN : (float) ((digital - baseline) / gain);
  }
}

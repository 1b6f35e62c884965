package org.efferent.recording.xdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;
import org.efferent.support.recording.NumberType;
import org.jspecify.annotations.Nullable;

/** One stream of a file: its header, and what the walk through the file found of it. */
final class XdfStream {
  private final Path file;
  private final int id;
  private final HeaderElement header;
  private final int width;
  private final double rateHz;
  private final @Nullable NumberType numbers;
  private final ClockOffsets offsets = new ClockOffsets();
  private boolean empty = true;
  private boolean ended;

  XdfStream(Path file, int id, HeaderElement header) {
    this.file = file;
    this.id = id;
    this.header = header;
    width =
        HeaderLimits.count(
            file, (long) header.number("channel_count", -1), "channels", Signal.MAX_WIDTH);
    double claimedHz = header.number("nominal_srate", 0);
    rateHz = Double.isFinite(claimedHz) ? Math.max(0, claimedHz) : 0;
    String format = header.value("channel_format");
    numbers = NumberType.named(format.replace("double64", "float64")).orElse(null);
    if (numbers == null && !format.equals("string")) {
      throw new RefusedException(
          "%s has values of the unknown format %s; correct its header",
          file, Messages.quote(format));
    }
  }

  int id() {
    return id;
  }

  String name() {
    return header.value("name").isEmpty() ? "stream" + id : header.value("name");
  }

  String type() {
    return header.value("type");
  }

  /** The number of channels, or a refusal if there are too many to read. */
  int width() {
    return HeaderLimits.count(file, width, "channels", HeaderLimits.CHANNELS);
  }

  /** The stated rate; zero if samples come irregularly. */
  double rateHz() {
    return rateHz;
  }

  /** How values are stored; null if they are text. */
  @Nullable NumberType numbers() {
    return numbers;
  }

  ClockOffsets offsets() {
    return offsets;
  }

  boolean is(StreamRole role) {
    return name().equals(role.streamName());
  }

  boolean isNumeric() {
    return numbers != null && width > 0;
  }

  boolean isMarkers() {
    return numbers == null || (rateHz == 0 && type().matches("(?i).*(marker|event|trigger).*"));
  }

  boolean isEmpty() {
    return empty;
  }

  boolean hasEnded() {
    return ended;
  }

  void sawSamples() {
    empty = false;
  }

  void sawFooter() {
    ended = true;
  }

  /** Each channel's content type, empty where the header gives none. */
  List<String> channelTypes() {
    return described().stream().map(channel -> channel.value("type")).toList();
  }

  /** The channels, with their names made unique. */
  List<Channel> channels() {
    List<Channel> channels = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (HeaderElement channel : described()) {
      int number = channels.size() + 1;
      String name = channel.value("label").isEmpty() ? "ch" + number : channel.value("label");
      while (!names.add(name)) {
        name += "_" + number;
      }
      channels.add(
          new Channel(
              name,
              channel
                  .value("unit")
                  .replaceAll("(?i)microvolts?", "uV")
                  .replaceAll("(?i)millivolts?", "mV"),
              (float) channel.number("low", Double.NEGATIVE_INFINITY),
              (float) channel.number("high", Double.POSITIVE_INFINITY)));
    }
    return channels;
  }

  List<String> channelNames() {
    return channels().stream().map(Channel::name).toList();
  }

  private List<HeaderElement> described() {
    List<HeaderElement> listed = header.child("desc").child("channels").children();
    HeaderElement blank = new HeaderElement("channel", "", List.of());
    return IntStream.range(0, width())
        .mapToObj(c -> c < listed.size() ? listed.get(c) : blank)
        .toList();
  }
}

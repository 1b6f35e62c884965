package org.efferent.recording.array;

import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;
import org.efferent.support.recording.NumberType;
import org.jspecify.annotations.Nullable;

/** What {@code --layout} says of a raw file, such as {@code float32be,16,skip=512,scale=0.195}. */
record RawLayoutHint(ValueCoding coding, int channels, long skip, String unit) {
  private static final Pattern FORM =
      Pattern.compile("(?i)([a-z]+\\d+)(le|be)? *+, *+(\\d{1,9}) *+(?:,(.*))?");
  private static final Pattern OPTION = Pattern.compile("(?i) *+(skip|scale|offset|unit) *+=(.+)");
  private static final Pattern NUMBER =
      Pattern.compile("(?i)[+-]?\\d{0,18}\\.?\\d{1,18}(e[+-]?\\d\\d?)?");

  static RawLayoutHint parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw refuse(text, "give the type and the number of channels, as in --layout int16,8");
    }
    List<String> types =
        Stream.of(NumberType.values()).map(type -> type.name().toLowerCase(Locale.ROOT)).toList();
    NumberType type =
        NumberType.named(form.group(1))
            .orElseThrow(
                () ->
                    refuse(text, "the type is unknown; " + Messages.suggest(form.group(1), types)));
    int channels = Integer.parseInt(form.group(3));
    if (channels < 1 || channels > HeaderLimits.CHANNELS) {
      throw refuse(text, "give from 1 to " + HeaderLimits.CHANNELS + " channels");
    }
    Map<String, String> options = options(text, form.group(4));
    String skip = options.getOrDefault("skip", "0");
    String scale = options.getOrDefault("scale", "1");
    String offset = options.getOrDefault("offset", "0");
    if (!skip.matches("\\d{1,18}")) {
      throw refuse(text, "give skip as a number of bytes, as in skip=512");
    }
    if (!Stream.of(scale, offset).allMatch(NUMBER.asMatchPredicate())
        || Double.parseDouble(scale) == 0) {
      throw refuse(text, "give offset as a number, and scale as one other than zero");
    }
    ByteOrder order =
        "be".equalsIgnoreCase(form.group(2)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new RawLayoutHint(
        new ValueCoding(type, order, Double.parseDouble(offset), Double.parseDouble(scale)),
        channels,
        Long.parseLong(skip),
        options.getOrDefault("unit", ""));
  }

  private static Map<String, String> options(String text, @Nullable String listed) {
    Map<String, String> options = new HashMap<>();
    for (String part : listed == null ? new String[0] : listed.split(",", -1)) {
      Matcher option = OPTION.matcher(part);
      if (!option.matches()
          || options.put(option.group(1).toLowerCase(Locale.ROOT), option.group(2).strip())
              != null) {
        throw refuse(
            text, "after the channels, give only skip=, offset=, scale= and unit=, once each");
      }
    }
    return options;
  }

  private static RefusedException refuse(String text, String fix) {
    return new RefusedException("--layout %s cannot be used: %s", Messages.quote(text), fix);
  }
}

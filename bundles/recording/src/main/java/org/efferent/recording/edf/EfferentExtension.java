package org.efferent.recording.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.Channel;

/**
 * What our own files say in the header's free text and in annotations, where EDF has no field for
 * it. To other readers they are ordinary files.
 *
 * @param rateHz the rate, which the record's eight-character duration may only approach
 * @param startSeconds the time of sample zero
 */
record EfferentExtension(double rateHz, double startSeconds) {
  /** Annotates filler. MNE leaves spans that begin with these words out of filters and epochs. */
  static final String NO_SAMPLES = "BAD_ACQ_SKIP no samples";

  /** Annotates samples in which an electrode has no value. */
  static final String MISSING = "BAD_NAN missing values";

  private static final String RECORDING = "Startdate X X X Efferent-1 ";
  private static final String NUMBER = "(-?(?:\\d+\\.\\d+(?:E-?\\d+)?|Infinity))";
  private static final Pattern TIMING = Pattern.compile(RECORDING + NUMBER + "Hz " + NUMBER + "s");
  private static final Pattern RAILS = Pattern.compile("rails " + NUMBER + " " + NUMBER);
  private static final Pattern NAME = Pattern.compile("[a-z]+ ((?:[^%]|%\\p{XDigit}{2})+)");

  static Optional<EfferentExtension> in(String recordingField) {
    Matcher timing = TIMING.matcher(recordingField);
    return timing.matches()
        ? Optional.of(
            new EfferentExtension(
                Double.parseDouble(timing.group(1)), Double.parseDouble(timing.group(2))))
        : Optional.empty();
  }

  String recordingField() {
    return RECORDING + rateHz + "Hz " + startSeconds + "s";
  }

  /** The role and, if it fits, the whole name, which the label may be too short or plain for. */
  static String transducer(SignalRole role, String name) {
    String word = role.name().toLowerCase(Locale.ROOT);
    String whole = word + " " + URLEncoder.encode(name, UTF_8);
    return whole.length() <= SignalField.TRANSDUCER.width() ? whole : word;
  }

  /** The rails, since the physical range is only that of the values. */
  static String prefilter(Channel channel) {
    boolean known = Float.isFinite(channel.low()) || Float.isFinite(channel.high());
    return known ? "rails " + channel.low() + " " + channel.high() : "";
  }

  static SignalRole role(String transducer) {
    if (transducer.startsWith("target")) {
      return SignalRole.TARGET;
    }
    return transducer.startsWith("auxiliary") ? SignalRole.AUXILIARY : SignalRole.ELECTRODE;
  }

  static String name(String transducer, String label) {
    Matcher name = NAME.matcher(transducer);
    return name.matches() ? URLDecoder.decode(name.group(1), UTF_8) : label;
  }

  static Channel channel(String name, String unit, String prefilter) {
    Matcher rails = RAILS.matcher(prefilter);
    return rails.matches()
        ? new Channel(
            name, unit, Float.parseFloat(rails.group(1)), Float.parseFloat(rails.group(2)))
        : new Channel(name, unit);
  }
}

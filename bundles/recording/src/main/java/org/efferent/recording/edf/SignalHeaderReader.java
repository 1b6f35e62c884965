package org.efferent.recording.edf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.efferent.api.Channel;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.UniqueNames;
import org.efferent.support.Messages;

/** Reads the part of the header that describes each signal. */
final class SignalHeaderReader {
  private static final Pattern TRIGGER =
      Pattern.compile("(?i)(status|trig(ger)?s?|stim?|markers?|events?)[ _-]?\\d*");
  private static final Pattern AUXILIARY =
      Pattern.compile("(?i)(accel|gyro|acc[ _-]?[xyz]$|counter|time[ _]?stamp|sample[ _]?index).*");

  private final Path file;
  private final EdfFlavour flavour;
  private final boolean ours;
  private final byte[] bytes;
  private final int count;
  private final Map<SignalField, Integer> starts = new EnumMap<>(SignalField.class);

  SignalHeaderReader(Path file, EdfFlavour flavour, boolean ours, byte[] bytes) {
    this.file = file;
    this.flavour = flavour;
    this.ours = ours;
    this.bytes = bytes;
    count = bytes.length / EdfHeader.BYTES;
    int start = 0;
    for (SignalField field : SignalField.values()) {
      starts.put(field, start);
      start += count * field.width();
    }
  }

  List<EdfSignal> read(List<String> notices) {
    boolean electrodes = false;
    for (int i = 0; i < count; i++) {
      electrodes |= role(i) == SignalRole.ELECTRODE;
    }
    List<EdfSignal> columns = new ArrayList<>();
    UniqueNames names = new UniqueNames();
    int offset = 0;
    for (int i = 0; i < count; i++) {
      // A file of nothing but motion has that as its signal.
      SignalRole role =
          electrodes || role(i) == SignalRole.ANNOTATIONS ? role(i) : SignalRole.ELECTRODE;
      String label = text(SignalField.LABEL, i);
      String name =
          names.next(ours ? EfferentExtension.name(text(SignalField.TRANSDUCER, i), label) : label);
      long claimed = (long) number(SignalField.SAMPLES_PER_RECORD, i);
      int samples =
          HeaderLimits.count(file, claimed, "samples in a record", HeaderLimits.PIECE_BYTES);
      PhysicalScale scale =
          role == SignalRole.ANNOTATIONS ? new PhysicalScale(1, 0) : scale(i, notices);
      if (samples > 0) {
        Channel channel =
            role == SignalRole.ELECTRODE ? channel(i, name, scale) : new Channel(name);
        columns.add(new EdfSignal(channel, role, scale, samples, offset));
      } else {
        notices.add(Messages.quote(name) + " has no samples, and was left out");
      }
      long end = offset + (long) samples * flavour.bytes();
      offset = HeaderLimits.count(file, end, "bytes in a record", HeaderLimits.PIECE_BYTES);
    }
    return columns;
  }

  private SignalRole role(int signal) {
    String label = text(SignalField.LABEL, signal);
    if (label.equals("EDF Annotations") || label.equals("BDF Annotations")) {
      return SignalRole.ANNOTATIONS;
    }
    if (ours) {
      return EfferentExtension.role(text(SignalField.TRANSDUCER, signal));
    }
    if (TRIGGER.matcher(label).matches()) {
      return flavour == EdfFlavour.BDF && label.equalsIgnoreCase("Status") && holdsBits(signal)
          ? SignalRole.STATUS
          : SignalRole.TRIGGER;
    }
    return AUXILIARY.matcher(label).matches() ? SignalRole.AUXILIARY : SignalRole.ELECTRODE;
  }

  /** BioSemi's own files count in digital values, whatever physical range they state. */
  /** Recorders give Status an electrode's range; only a range from zero is one of codes. */
  private boolean holdsBits(int signal) {
    return text(SignalField.UNIT, signal).equalsIgnoreCase("Boolean")
        || number(SignalField.PHYSICAL_MINIMUM, signal) != 0
        || number(SignalField.PHYSICAL_MAXIMUM, signal) <= 1
        || number(SignalField.PHYSICAL_MAXIMUM, signal)
            == number(SignalField.DIGITAL_MAXIMUM, signal);
  }

  private PhysicalScale scale(int signal, List<String> notices) {
    PhysicalScale scale =
        PhysicalScale.through(
            number(SignalField.PHYSICAL_MINIMUM, signal),
            number(SignalField.PHYSICAL_MAXIMUM, signal),
            number(SignalField.DIGITAL_MINIMUM, signal),
            number(SignalField.DIGITAL_MAXIMUM, signal));
    if (Double.isFinite(scale.gain())) {
      return scale;
    }
    notices.add(
        Messages.quote(text(SignalField.LABEL, signal)) + " has no scale, and is read as counts");
    return new PhysicalScale(1, 0);
  }

  private Channel channel(int signal, String name, PhysicalScale scale) {
    String unit = EdfText.unit(text(SignalField.UNIT, signal));
    if (ours) {
      return EfferentExtension.channel(name, unit, text(SignalField.PREFILTER, signal));
    }
    double min = number(SignalField.DIGITAL_MINIMUM, signal);
    double max = number(SignalField.DIGITAL_MAXIMUM, signal);
    if (min == max) {
      return new Channel(name);
    }
    float one = scale.physical(min);
    float other = scale.physical(max);
    return new Channel(name, unit, Math.min(one, other), Math.max(one, other));
  }

  private String text(SignalField field, int signal) {
    return EdfText.field(
        bytes, starts.getOrDefault(field, 0) + signal * field.width(), field.width());
  }

  private double number(SignalField field, int signal) {
    String what = field.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return EdfText.number(file, what + " for signal " + (signal + 1), text(field, signal));
  }
}

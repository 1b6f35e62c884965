package org.efferent.recording.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.efferent.api.Channel;
import org.efferent.support.Messages;

/** Lays out a header in printable ASCII. It names no person and no date. */
final class HeaderDraft {
  private final EdfFlavour flavour;
  private final List<String> notices;
  private final List<List<Object>> signals = new ArrayList<>();
  private final Set<String> labels = new HashSet<>(Set.of("EDF Annotations", "BDF Annotations"));
  private final List<String> shortened = new ArrayList<>();

  HeaderDraft(EdfFlavour flavour, List<String> notices) {
    this.flavour = flavour;
    this.notices = notices;
  }

  void add(Channel channel, SignalRole role, SignalRange range, int samples) {
    String label = fit(channel.name(), SignalField.LABEL.width());
    for (int number = 2; !labels.add(label); number++) {
      String suffix = "-" + number;
      label = fit(channel.name(), SignalField.LABEL.width() - suffix.length()) + suffix;
    }
    String unit = fit(EdfText.unit(channel.unit()), SignalField.UNIT.width());
    if (!label.equals(channel.name())) {
      shortened.add(Messages.quote(channel.name()) + " as " + Messages.quote(label));
    }
    if (!unit.equals(EdfText.unit(channel.unit()))) {
      shortened.add(Messages.quote(channel.unit()) + " as " + Messages.quote(unit));
    }
    signals.add(
        List.of(
            label,
            EfferentExtension.transducer(role, channel.name()),
            unit,
            range.physicalMin(),
            range.physicalMax(),
            range.min(),
            range.max(),
            EfferentExtension.prefilter(channel),
            samples,
            ""));
  }

  /** Adds the annotations' signal, and returns the whole header. */
  byte[] finish(
      EfferentExtension extension,
      boolean continuous,
      long records,
      String duration,
      int annotations) {
    if (!shortened.isEmpty()) {
      notices.add(
          shortened.size()
              + " names or units do not fit the header; other programs show "
              + shortened.get(0));
    }
    String label = flavour + " Annotations";
    signals.add(
        List.of(label, "", "", -1, 1, flavour.least(), flavour.greatest(), "", annotations, ""));
    StringBuilder text = new StringBuilder(flavour.magic());
    append(text, "X X X X", 80);
    append(text, extension.recordingField(), 80);
    append(text, "01.01.85", 8);
    append(text, "00.00.00", 8);
    append(text, (signals.size() + 1) * EdfHeader.BYTES, 8);
    append(text, flavour + (continuous ? "+C" : "+D"), 44);
    append(text, records, 8);
    append(text, duration, 8);
    append(text, signals.size(), 4);
    int place = 0;
    for (SignalField field : SignalField.values()) {
      for (List<Object> signal : signals) {
        append(text, signal.get(place), field.width());
      }
      place++;
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private static void append(StringBuilder text, Object value, int width) {
    String written = value.toString();
    text.append(written).append(" ".repeat(width - written.length()));
  }

  private static String fit(String text, int width) {
    String plain = text.replaceAll("[^ -~]", "_").strip();
    return plain.substring(0, Math.min(plain.length(), width)).strip();
  }
}

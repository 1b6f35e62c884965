package org.efferent.actuator.stimulator;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Allowance;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Which of a sleeve's electrodes each channel is wired to. */
final class SleeveWiring {
  private static final int ELECTRODES = 128;
  private static final Pattern RANGE = Pattern.compile("e?(\\d{1,3})(?:-e?(\\d{1,3}))?");

  private final List<BitSet> wired =
      Stream.generate(BitSet::new).limit(RehastimLimits.CHANNELS).toList();

  SleeveWiring(String[] items) {
    for (String item : items) {
      try {
        wire(item.toLowerCase(Locale.ROOT));
      } catch (RefusedException refused) {
        throw refused.in("sleeve");
      }
    }
  }

  private void wire(String item) {
    String[] sides = item.split("=", -1);
    if (sides.length != 2 || sides[1].isBlank()) {
      throw new RefusedException(
          "cannot read %s; write each item like 'ch1=1-8 17', with no comma inside it",
          Messages.quote(item));
    }
    int channel = SettingNotation.channel(sides[0].strip());
    if (!wired(channel).isEmpty()) {
      throw new RefusedException("ch%d comes twice; keep one", channel);
    }
    BitSet electrodes = new BitSet();
    SettingNotation.words(sides[1]).forEach(word -> electrodes.or(electrodes(word)));
    for (int other = 1; other <= RehastimLimits.CHANNELS; other++) {
      BitSet shared = (BitSet) wired(other).clone();
      shared.and(electrodes);
      if (!shared.isEmpty()) {
        throw new RefusedException(
            "electrode %d is on both ch%d and ch%d; take it off one",
            shared.nextSetBit(0), other, channel);
      }
    }
    wired(channel).or(electrodes);
  }

  /** Reads one electrode or a range of them. */
  static BitSet electrodes(String word) {
    Matcher range = RANGE.matcher(word);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (first >= 1 && first <= last && last <= ELECTRODES) {
        BitSet electrodes = new BitSet();
        electrodes.set(first, last + 1);
        return electrodes;
      }
    }
    throw new RefusedException(
        "%s names no electrodes; write them from 1 to %d, like e17 or e1-8",
        Messages.quote(word), ELECTRODES);
  }

  /** The channel that an electrode is wired to. */
  int channelOf(int electrode) {
    for (int channel = 1; channel <= RehastimLimits.CHANNELS; channel++) {
      if (wired(channel).get(electrode)) {
        return channel;
      }
    }
    throw new RefusedException("electrode %d is on no channel; add it to sleeve", electrode);
  }

  /** Refuses a choice of electrodes that would send current through others too. */
  void requireWholeChannels(BitSet named) {
    for (int channel = 1; channel <= RehastimLimits.CHANNELS; channel++) {
      if (wired(channel).intersects(named) && !wired(channel).stream().allMatch(named::get)) {
        throw new RefusedException(
            "ch%d drives the electrodes %s together; name them all, or change sleeve",
            channel, shown(channel));
      }
    }
  }

  /** The fewer electrodes share a current, the denser it is. A channel off the sleeve has one. */
  List<Allowance> allowances() {
    return IntStream.rangeClosed(1, RehastimLimits.CHANNELS)
        .mapToObj(
            c -> Allowance.least("electrodes", "ch" + c, Math.max(1, wired(c).cardinality()), ""))
        .toList();
  }

  /** A channel's electrodes, such as {@code 1-8 17}; empty if it has none. */
  String shown(int channel) {
    BitSet electrodes = wired(channel);
    StringJoiner runs = new StringJoiner(" ");
    int first = electrodes.nextSetBit(0);
    while (first >= 0) {
      int last = electrodes.nextClearBit(first) - 1;
      runs.add(first == last ? String.valueOf(first) : first + "-" + last);
      first = electrodes.nextSetBit(last + 1);
    }
    return runs.toString();
  }

  private BitSet wired(int channel) {
    return wired.get(channel - 1);
  }
}

package org.efferent.actuator.stimulator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Stimulation;
import org.efferent.api.device.Stimulation.Pulse;
import org.efferent.support.Messages;

/** Reads one item of {@code patterns}, and rounds it down to what the device gives. */
final class PatternReader {
  private static final Pattern QUANTITY =
      Pattern.compile("(?:ramp:(?=.*ms$))?(" + SettingNotation.NUMBER + ")(ma|us|hz|ms)");
  private static final String EXAMPLE = "'open=ch1 ch2:8mA 500us 20Hz ramp:1000ms'";
  private static final int MAX_RAMP_MS = 60_000;

  private final SleeveWiring sleeve;
  private final BitSet electrodes = new BitSet();

  /** Quantities by their units: the whole pattern's, and each channel's own. */
  private final Map<String, Double> common = new HashMap<>();

  private final Map<Integer, Map<String, Double>> channels = new TreeMap<>();

  private PatternReader(SleeveWiring sleeve) {
    this.sleeve = sleeve;
  }

  /** A pulse's amplitude is NaN where neither the item nor {@code amplitudesMa} gives one. */
  static Stimulation.Pattern read(String item, SleeveWiring sleeve, double[] amplitudesMa) {
    String[] sides = item.split("=", -1);
    if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw new RefusedException(
          "patterns has the item %s; write each like %s, with no comma inside it",
          Messages.quote(item), EXAMPLE);
    }
    String name = sides[0].strip();
    try {
      PatternReader reader = new PatternReader(sleeve);
      SettingNotation.words(sides[1].replaceAll("[\\u00b5\\u03bc]", "u")).forEach(reader::take);
      return reader.pattern(name, amplitudesMa);
    } catch (RefusedException refused) {
      throw refused.in("the pattern " + Messages.quote(name));
    }
  }

  private void take(String word) {
    if (!word.startsWith("ch") && !word.startsWith("e")) {
      put(word, common);
      return;
    }
    List<String> parts = List.of(word.split(":", -1));
    Map<String, Double> own = new HashMap<>();
    parts.stream().skip(1).forEach(part -> put(part, own));
    if (own.containsKey("hz") || own.containsKey("ms")) {
      throw new RefusedException(
          "%s has a frequency or ramp of its own; give one for the whole pattern",
          Messages.quote(word));
    }
    if (word.startsWith("ch")) {
      add(SettingNotation.channel(parts.get(0)), own);
    } else {
      BitSet named = SleeveWiring.electrodes(parts.get(0));
      electrodes.or(named);
      named.stream().forEach(electrode -> add(sleeve.channelOf(electrode), own));
    }
  }

  private void add(int channel, Map<String, Double> own) {
    if (!channels.computeIfAbsent(channel, c -> own).equals(own)) {
      throw new RefusedException("ch%d comes twice with different values; keep one", channel);
    }
  }

  private static void put(String word, Map<String, Double> quantities) {
    Matcher quantity = QUANTITY.matcher(word);
    if (!quantity.matches()) {
      throw new RefusedException(
          "cannot read %s; write each number against its unit, like %s",
          Messages.quote(word), EXAMPLE);
    }
    if (quantities.put(quantity.group(2), Double.valueOf(quantity.group(1))) != null) {
      throw new RefusedException("%s is the second of its kind; keep one", Messages.quote(word));
    }
  }

  private Stimulation.Pattern pattern(String name, double[] amplitudesMa) {
    if (channels.isEmpty()) {
      throw new RefusedException("it has no channel; add one like ch1, or electrodes like e1-8");
    }
    sleeve.requireWholeChannels(electrodes);
    List<Pulse> pulses = new ArrayList<>();
    channels.forEach((channel, own) -> pulses.add(pulse(channel, own, amplitudesMa[channel - 1])));
    int count = pulses.size();
    double hz =
        within(
            "the frequency on " + count + (count == 1 ? " channel" : " channels"),
            needed(common, "hz", "20Hz"),
            RehastimLimits.MIN_HZ,
            RehastimLimits.maxHz(pulses),
            "Hz");
    double rampMs = within("the ramp", needed(common, "ms", "ramp:1000ms"), 0, MAX_RAMP_MS, "ms");
    return new Stimulation.Pattern(name, pulses, hz, rampMs);
  }

  private Pulse pulse(int channel, Map<String, Double> own, double amplitudeMa) {
    Map<String, Double> given = new HashMap<>(common);
    given.putAll(own);
    double us =
        within(
            "ch" + channel + "'s width",
            needed(given, "us", "300us"),
            RehastimLimits.MIN_US,
            RehastimLimits.MAX_US,
            "us");
    double ma = given.getOrDefault("ma", amplitudeMa);
    if (!Double.isNaN(ma)) {
      ma =
          RehastimLimits.floorMa(
              within(
                  "ch" + channel + "'s current",
                  ma,
                  RehastimLimits.STEP_MA,
                  RehastimLimits.MAX_MA,
                  "mA"));
    }
    return new Pulse(channel, ma, RehastimLimits.floorUs(us));
  }

  private static double needed(Map<String, Double> quantities, String unit, String example) {
    Double value = quantities.get(unit);
    if (value == null) {
      throw new RefusedException(
          "it needs a width, a frequency and a ramp; add one like %s", example);
    }
    return value;
  }

  private static double within(String what, double value, double least, double most, String unit) {
    if (value < least || value > most) {
      throw new RefusedException(
          "%s cannot be %s %s; set it from %s to %s %s",
          what, Messages.number(value), unit, Messages.number(least), Messages.number(most), unit);
    }
    return value;
  }
}

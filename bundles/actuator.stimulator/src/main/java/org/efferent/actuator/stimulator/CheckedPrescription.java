package org.efferent.actuator.stimulator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Stimulation;
import org.efferent.api.device.Stimulation.Dose;
import org.efferent.api.device.Stimulation.Pattern;
import org.efferent.api.device.Stimulation.Pulse;
import org.efferent.support.Messages;

/** One wearer's patterns and limits, checked, and what is yet to be set. */
final class CheckedPrescription {
  private static final int MAX_PATTERNS = 256;

  private final Rehastim.Config config;
  private final List<Pattern> patterns = new ArrayList<>();

  /** Each channel's value by the setting's key, in the order of a {@link Dose}. */
  private final Map<String, double[]> limits = new LinkedHashMap<>();

  /** The one limit that may be left out. */
  private final double[] frequenciesHz;

  CheckedPrescription(Rehastim.Config config) {
    this.config = config;
    if (config.patterns().length > MAX_PATTERNS) {
      throw new RefusedException("patterns may have %d items; remove some", MAX_PATTERNS);
    }
    SleeveWiring sleeve = new SleeveWiring(config.sleeve());
    double[] amplitudesMa = SettingNotation.perChannel("amplitude.ma", config.amplitude_ma());
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String item : config.patterns()) {
      Pattern pattern = PatternReader.read(item, sleeve, amplitudesMa);
      if (!names.add(pattern.name())) {
        throw new RefusedException(
            "patterns names %s twice; keep one", Messages.quote(pattern.name()));
      }
      patterns.add(pattern);
    }
    limit("max.amplitude.ma", config.max_amplitude_ma());
    limit("max.width.us", config.max_width_us());
    limit("max.charge.uc", config.max_charge_uc());
    limit("max.ramp.ma.per.s", config.max_ramp_ma_per_s());
    limit("max.on.ms", config.max_on_ms());
    limit("min.rest.ms", config.min_rest_ms());
    frequenciesHz = SettingNotation.perChannel("max.frequency.hz", config.max_frequency_hz());
  }

  private void limit(String key, String[] items) {
    limits.put(key, SettingNotation.perChannel(key, items));
  }

  /** Pulses that lack an amplitude or a limit are left out, so that nothing can give them. */
  Stimulation stimulation() {
    List<Dose> doses =
        IntStream.rangeClosed(1, RehastimLimits.CHANNELS)
            .filter(this::isLimited)
            .mapToObj(this::dose)
            .toList();
    return new Stimulation(
        RehastimLimits.CHANNELS,
        patterns.stream().map(this::settledPart).toList(),
        doses,
        RehastimLimits.WATCHDOG_MS + RehastimLimits.LATENCY_MS,
        missing());
  }

  private boolean isLimited(int channel) {
    return limits.values().stream().noneMatch(values -> Double.isNaN(values[channel - 1]));
  }

  private Dose dose(int channel) {
    double[] own = limits.values().stream().mapToDouble(values -> values[channel - 1]).toArray();
    double hz = SettingNotation.either(frequenciesHz[channel - 1], Double.POSITIVE_INFINITY);
    return new Dose(channel, own[0], own[1], own[2], own[3], own[4], own[5], hz);
  }

  private Pattern settledPart(Pattern pattern) {
    List<Pulse> settled =
        pattern.pulses().stream()
            .filter(pulse -> !Double.isNaN(pulse.amplitudeMa()) && isLimited(pulse.channel()))
            .toList();
    return new Pattern(pattern.name(), settled, pattern.frequencyHz(), pattern.rampMs());
  }

  private String missing() {
    if (!config.doses_port().isBlank()
        && !config.doses_port().strip().equals(config.port().strip())) {
      return "the currents and limits were set for another port; set this wearer's own, and clear doses.port";
    }
    if (patterns.isEmpty()) {
      return "there are no patterns; set patterns, like 'open=ch1 500us 20Hz ramp:1000ms'";
    }
    Set<Integer> used = new TreeSet<>();
    Set<Integer> silent = new TreeSet<>();
    for (Pulse pulse : patterns.stream().flatMap(pattern -> pattern.pulses().stream()).toList()) {
      used.add(pulse.channel());
      if (Double.isNaN(pulse.amplitudeMa())) {
        silent.add(pulse.channel());
      }
    }
    Map<String, Collection<Integer>> lacking = new LinkedHashMap<>(Map.of("amplitude.ma", silent));
    limits.forEach(
        (key, values) ->
            lacking.put(key, used.stream().filter(c -> Double.isNaN(values[c - 1])).toList()));
    lacking.values().removeIf(Collection::isEmpty);
    List<String> keys = new ArrayList<>();
    lacking.forEach(
        (key, channels) ->
            keys.add(channels.size() == used.size() ? key : key + " for " + named(channels)));
    return keys.isEmpty()
        ? ""
        : "currents and limits have no defaults; for this wearer, set " + String.join(", ", keys);
  }

  private static String named(Collection<Integer> channels) {
    return channels.stream().map(channel -> "ch" + channel).collect(Collectors.joining(" "));
  }
}

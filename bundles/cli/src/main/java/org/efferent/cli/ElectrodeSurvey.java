package org.efferent.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.engine.electrodes.ElectrodeBaseline;
import org.efferent.engine.electrodes.ElectrodeDetector;
import org.efferent.engine.electrodes.ElectrodeQualityMeter;
import org.efferent.engine.electrodes.ElectrodeQualityMeter.Reading;
import org.efferent.engine.electrodes.PickedElectrodes;
import org.efferent.support.Messages;

/** Judges every channel of a source as the engine and the Live view would, with no model. */
final class ElectrodeSurvey {
  private static final String CHECK = "electrodes";
  private static final int MOST_NAMED = 12;
  private static final Map<String, String> FIXES =
      Map.of(
          "railed",
              "reseat the electrode and the ground, lower the gain, or switch an unused input off",
          "flat", "check the lead, or for an envelope set pipeline.flat.ms=0",
          "hum",
              "clean the skin, check the reference, and move away from mains cables and chargers",
          "missing", "the values are not numbers, so check what the device sends");

  private final ElectrodeDetector detector;
  private final ElectrodeQualityMeter meter;

  /** Each channel that failed at any time, since a contact that comes and goes is a fault too. */
  private final Map<String, String> failed = new TreeMap<>();

  ElectrodeSurvey(Signal signal, double flatMs) {
    PickedElectrodes all = new PickedElectrodes(signal, List.of());
    detector = new ElectrodeDetector(all, channel -> true, ElectrodeBaseline.NONE, flatMs, 0);
    meter = new ElectrodeQualityMeter(signal.channels(), signal.rateHz());
  }

  void add(Block block) {
    for (int i = 0; i < block.size(); i++) {
      meter.add(block.sample(i), block.frame(i));
      if (detector.add(block.frame(i))) {
        detector.failedChannels().forEach(failed::putIfAbsent);
      }
    }
  }

  /** A line for each kind of fault, or one that says that all are good. */
  List<DeviceCheck> checks(String device) {
    List<Reading> readings = meter.latest();
    if (readings.isEmpty()) {
      return List.of(new DeviceCheck(device, CHECK, "too few samples to judge", "raise --seconds"));
    }
    Map<String, List<String>> poor = new TreeMap<>();
    for (Reading reading : readings) {
      String quality = failed.getOrDefault(reading.name(), reading.quality());
      if (FIXES.containsKey(quality)) {
        poor.computeIfAbsent(quality, none -> new ArrayList<>()).add(reading.name());
      }
    }
    if (poor.isEmpty()) {
      return List.of(
          new DeviceCheck(
              device, CHECK, "all %d good%s".formatted(readings.size(), levels(readings)), ""));
    }
    return poor.entrySet().stream()
        .map(
            kind ->
                new DeviceCheck(
                    device,
                    CHECK,
                    kind.getKey() + ": " + named(kind.getValue()),
                    FIXES.getOrDefault(kind.getKey(), "")))
        .toList();
  }

  /** The range of the channels that share the first one's unit. */
  private static String levels(List<Reading> readings) {
    String unit = readings.get(0).unit();
    double[] rms =
        readings.stream()
            .filter(r -> r.unit().equals(unit))
            .mapToDouble(Reading::rms)
            .sorted()
            .toArray();
    return ", RMS %s to %s %s"
        .formatted(brief(rms[0]), brief(rms[rms.length - 1]), unit)
        .stripTrailing();
  }

  private static String brief(double value) {
    return Messages.number(new BigDecimal(value, new MathContext(2)).doubleValue());
  }

  private static String named(List<String> names) {
    int more = names.size() - MOST_NAMED;
    return more <= 0
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMED)) + " and " + more + " more";
  }
}

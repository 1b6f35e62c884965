package org.efferent.dsp.feature;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Every name that a profile may use: features, their synonyms, and groups. */
final class FeatureNames {
  private static final Map<String, List<Feature>> KNOWN = new LinkedHashMap<>();

  static {
    Stream.of(
            TimeDomain.FEATURES,
            Amplitudes.FEATURES,
            Differences.FEATURES,
            PowerDescriptors.FEATURES,
            Spectral.FEATURES,
            LinearPrediction.FEATURES,
            Phasors.FEATURES,
            List.of(Entropy.SAMPLE, Entropy.FUZZY))
        .flatMap(List::stream)
        .forEach(feature -> KNOWN.put(feature.name(), List.of(feature)));
    define("MAV", "MAB");
    define("DASDV", "DABS");
    define("ACT", "MSQ");
    define("HTD", "MAV", "ZC", "SSC", "WL");
    define("HUDGINS", "HTD");
    define("LS4", "LS", "MFL1", "MSR", "WAMP");
    define("LS9", "LS4", "ZC0", "RMS", "IAV", "DASDV", "VAR");
    define("TDAR", "HTD", "AR");
    define("HJORTH", "ACT", "MOB", "COMP");
    KNOWN.put("TDPSD", PowerDescriptors.FEATURES);
    KNOWN.put("TD14", TimeDomain.FEATURES);
  }

  private FeatureNames() {}

  /** The features that the names mean, each once, in the order first met. */
  static List<Feature> resolve(String... names) {
    if (names.length == 0) {
      throw new RefusedException("names is empty; name a feature or a group, such as HTD");
    }
    return Arrays.stream(names).flatMap(name -> lookUp(name).stream()).distinct().toList();
  }

  private static void define(String name, String... members) {
    KNOWN.put(name, resolve(members));
  }

  private static List<Feature> lookUp(String name) {
    List<Feature> features = KNOWN.get(name.strip().toUpperCase(Locale.ROOT));
    if (features == null) {
      throw new RefusedException(
          "there is no feature %s; %s",
          Messages.quote(name), Messages.suggest(name, KNOWN.keySet()));
    }
    return features;
  }
}

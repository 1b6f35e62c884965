package org.efferent.lab.ranking;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.profile.Entry;

/** A profile's DSP stages, with one set of features after another in its feature stage. */
final class FeatureCandidates {
  private static final String NAMES = "names";
  private static final String FEATURES = "efferent.dsp.features";
  private static final String WINDOW = "efferent.dsp.window";
  private static final Map<String, List<String>> USUAL =
      Map.of(
          FEATURES,
          List.of("HTD", "TD14", "LS4", "LS9", "TDPSD", "TDAR", "Hjorth"),
          "efferent.dsp.wavelet",
          List.of("mean", "energy", "largest", "singular", "ar"));

  private final Catalog catalog;
  private final List<Part> dsp;
  private final int place;

  /** Where there is no feature stage, one takes the place of all that follows the window. */
  FeatureCandidates(List<Part> stages, Catalog catalog) {
    this.catalog = catalog;
    int found = first(stages, USUAL.keySet().stream().toList());
    if (found >= 0) {
      dsp = stages;
      place = found;
      return;
    }
    place = first(stages, List.of(WINDOW)) + 1;
    if (place == 0) {
      throw new RefusedException(
          "the profile has no window or feature stage to rank with; use one that has, such as emg");
    }
    dsp = new ArrayList<>(stages.subList(0, place));
    dsp.add(Part.of(new Entry(FEATURES, "ranked-features", Map.of()), catalog));
  }

  /** The usual sets of the stage's type, and any others that the profile names. */
  List<String> usual() {
    Part stage = dsp.get(place);
    List<String> usual = USUAL.getOrDefault(stage.type().name(), List.of());
    List<String> known = usual.stream().map(name -> name.toUpperCase(Locale.ROOT)).toList();
    Stream<String> own =
        stage.settings().get(NAMES) instanceof List<?> names
            ? names.stream().map(String::valueOf)
            : Stream.empty();
    return Stream.concat(
            usual.stream(), own.filter(name -> !known.contains(name.toUpperCase(Locale.ROOT))))
        .toList();
  }

  /** The stages that give one set, which may be several joined by {@code +}. */
  List<Part> giving(String set) {
    List<Part> stages = new ArrayList<>(dsp);
    Entry entry = dsp.get(place).entry().merge(Map.of(NAMES, List.of(set.split("\\+", -1))));
    stages.set(place, Part.of(entry, catalog));
    return stages;
  }

  private static int first(List<Part> stages, List<String> types) {
    return IntStream.range(0, stages.size())
        .filter(i -> types.contains(stages.get(i).type().name()))
        .findFirst()
        .orElse(-1);
  }
}

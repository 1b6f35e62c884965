package org.efferent.decoder.classic.proportional;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Take;
import org.efferent.api.training.Tensor;
import org.efferent.api.training.Training;
import org.efferent.support.Messages;

/** Picks two electrodes, and sets each one's threshold above rest and the other's cross-talk. */
final class SiteFitting {
  static final String ELECTRODES = "electrodes";
  static final String THRESHOLDS = "thresholds";
  static final String FIRM = "firm";

  private static final String MOVEMENT = "movement.";
  private static final int LEAST_WINDOWS = 5;
  private static final double LEAST_CONTRAST = 1.2;

  /** A threshold lies between these shares of the way from rest to a firm contraction. */
  private static final double LOWEST = 0.12;

  private static final double HIGHEST = 0.5;

  private final Sites.Config settings;
  private final Training training;
  private final SiteMovements movements;

  /** For each part of the truth, each window's amplitude at every electrode. */
  private final List<List<float[]>> amplitudes =
      Stream.<List<float[]>>generate(ArrayList::new).limit(SiteMovements.REST + 1).toList();

  SiteFitting(Sites.Config settings, Training training) {
    this.settings = settings;
    this.training = training;
    movements = SiteMovements.of(settings.movements(), training.truth());
  }

  /** The outputs of a fitted decoder, which keep to the movements that it was trained on. */
  static List<Channel> outputs(Parameters fitted) {
    String[] names =
        Stream.of(MOVEMENT + 0, MOVEMENT + 1)
            .filter(fitted.texts()::containsKey)
            .map(fitted::text)
            .toArray(String[]::new);
    return SiteMovements.of(names, fitted.truth()).outputs();
  }

  Parameters fit() {
    training.takes().forEach(this::read);
    for (int part = 0; part < amplitudes.size(); part++) {
      if (amplitudes.get(part).size() < LEAST_WINDOWS) {
        throw new RefusedException(
            "under %d windows show %s alone; record it for a few seconds",
            LEAST_WINDOWS, movements.describe(part));
      }
    }
    float[] electrodes = new float[2];
    float[] thresholds = new float[2];
    float[] firm = new float[2];
    for (int site = 0; site < 2; site++) {
      int electrode = electrode(site);
      double rest = percentile(SiteMovements.REST, electrode, 0.5);
      double span = percentile(site, electrode, 0.75) - rest;
      double unwanted =
          Math.max(
              percentile(SiteMovements.REST, electrode, 0.9), percentile(1 - site, electrode, 0.9));
      double share = Math.max(LOWEST, Math.min(HIGHEST, (1.2 * unwanted - rest) / span));
      electrodes[site] = electrode;
      thresholds[site] = (float) (rest + share * span);
      firm[site] = (float) (rest + span);
    }
    Parameters fitted =
        training
            .result()
            .with(ELECTRODES, Tensor.of(electrodes))
            .with(THRESHOLDS, Tensor.of(thresholds))
            .with(FIRM, Tensor.of(firm));
    for (int i = 0; i < Math.min(2, movements.channels().size()); i++) {
      fitted = fitted.with(MOVEMENT + i, training.truth().names().get(movements.channels().get(i)));
    }
    return fitted;
  }

  private void read(Take take) {
    int electrodes = training.input().channels().size();
    take.forEach(
        (frame, length, truth) -> {
          int part = movements.partOf(truth);
          if (part != SiteMovements.NEITHER && length > 0) {
            float[] row = new float[electrodes];
            for (int e = 0; e < electrodes; e++) {
              row[e] = Sites.amplitude(frame, length, e, electrodes);
            }
            amplitudes.get(part).add(row);
          }
        });
  }

  private int electrode(int site) {
    List<String> names = training.input().names();
    String[] given = settings.electrodes();
    if (given.length != 0 && given.length != 2) {
      throw new RefusedException("electrodes must name two, or be empty");
    }
    if (given.length == 2 && !names.contains(given[site])) {
      throw new RefusedException(
          "electrodes names %s, which the signal does not have; %s",
          Messages.quote(given[site]), Messages.suggest(given[site], names));
    }
    int electrode =
        given.length == 2
            ? names.indexOf(given[site])
            : IntStream.range(0, names.size())
                .boxed()
                .max(Comparator.comparingDouble(e -> contrast(site, e)))
                .orElseThrow();
    if (contrast(site, electrode) < LEAST_CONTRAST) {
      throw new RefusedException(
          "%s is hardly stronger in %s than in %s or at rest; move an electrode onto that muscle,"
              + " and record again",
          given.length == 2 ? given[site] : "even the best electrode",
          movements.describe(site),
          movements.describe(1 - site));
    }
    return electrode;
  }

  /** How many times stronger an electrode is in a site's own movement than otherwise. */
  private double contrast(int site, int electrode) {
    double otherwise =
        Math.max(
            percentile(1 - site, electrode, 0.5), percentile(SiteMovements.REST, electrode, 0.5));
    return percentile(site, electrode, 0.5) / Math.max(Float.MIN_NORMAL, otherwise);
  }

  private double percentile(int part, int electrode, double share) {
    double[] sorted =
        amplitudes.get(part).stream().mapToDouble(row -> row[electrode]).sorted().toArray();
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}

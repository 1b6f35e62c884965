package org.efferent.recording.openbci;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** A file whose board and layout are known. */
final class OpenBciRecording implements Recording {
  /** 4.5 V over the default gain of 24. */
  private static final float CYTON_RAIL_UV = 187_500;

  /** 1.2 V over 1.5 times the gain of 51. */
  private static final float GANGLION_RAIL_UV = 15_686;

  private static final int GANGLION_WIFI_STAMP = 23;

  private final FileBeginning opening;
  private final OpenBciColumns layout;
  private final SampleCounter counter;
  private final Signal signal;
  private final List<String> notices = new ArrayList<>();
  private volatile @Nullable List<Marker> markers;

  OpenBciRecording(FileBeginning opening, Hints hints) {
    this.opening = opening;
    layout = OpenBciColumns.of(opening);
    counter = SampleCounter.of(opening.rows(), layout.electrodes());
    float rail = rail();
    signal =
        Signal.samples(
            rateHz(hints.rateHz()),
            IntStream.rangeClosed(1, layout.electrodes())
                .mapToObj(c -> new Channel("ch" + c, "uV", -rail, rail))
                .toList());
    if (opening.padded()) {
      notices.add("its first row is all zeros and has no time, so it is left out");
    }
    if (opening.rows().isEmpty()) {
      notices.add("it has a header and no samples");
    }
  }

  private double rateHz(OptionalDouble given) {
    Optional<Double> stated = opening.stated("Sample Rate");
    if (stated.isPresent()) {
      double rateHz = HeaderLimits.rate(opening.file(), stated.get());
      if (given.orElse(rateHz) != rateHz) {
        notices.add("it states " + Messages.number(rateHz) + " Hz, so --rate is not used");
      }
      return rateHz;
    }
    if (given.isPresent()) {
      return given.getAsDouble();
    }
    int ganglion = layout.stamp() == GANGLION_WIFI_STAMP ? 1600 : 200;
    int usual = layout.electrodes() == 4 ? ganglion : 250 / Math.max(1, counter.step());
    notices.add(
        "it states no rate, so the board's usual " + usual + " Hz is assumed; --rate sets another");
    return usual;
  }

  /** The file does not hold the gain, so values beyond the default's range leave it unknown. */
  private float rail() {
    float rail = layout.electrodes() == 4 ? GANGLION_RAIL_UV : CYTON_RAIL_UV;
    boolean beyond =
        opening.rows().stream()
            .flatMapToDouble(row -> Arrays.stream(row).skip(1).limit(layout.electrodes()))
            .anyMatch(value -> Math.abs(value) > rail + 1);
    return beyond || opening.mentions("Synthetic") ? Float.POSITIVE_INFINITY : rail;
  }

  @Override
  public String name() {
    return String.valueOf(opening.file().getFileName());
  }

  @Override
  public String format() {
    return opening.comments().isEmpty() ? "brainflow" : "openbci";
  }

  @Override
  public Signal signal() {
    return signal;
  }

  @Override
  public double startSeconds() {
    int stamp = layout.stamp();
    return opening.rows().stream()
        .filter(
            row ->
                stamp != OpenBciColumns.ABSENT
                    && stamp < row.length
                    && OpenBciColumns.isUnixTime(row[stamp]))
        .mapToDouble(row -> OpenBciColumns.seconds(row[stamp]))
        .findFirst()
        .orElse(0);
  }

  @Override
  public List<String> auxiliaries() {
    return layout.auxiliaryNames(opening.names());
  }

  @Override
  public List<Marker> markers() {
    List<Marker> known = markers;
    if (known == null) {
      known = layout.marker() == OpenBciColumns.ABSENT ? List.of() : readMarkers();
      markers = known;
    }
    return known;
  }

  private List<Marker> readMarkers() {
    int auxiliary = Arrays.binarySearch(layout.auxiliaries(), layout.marker());
    List<Marker> found = new ArrayList<>();
    float previous = 0;
    try (Cursor cursor = read()) {
      while (cursor.next()) {
        float code = cursor.auxiliaries()[auxiliary];
        if (Math.abs(code) > 0 && code != previous) {
          HeaderLimits.count(opening.file(), found.size() + 1L, "markers", HeaderLimits.MARKERS);
          String text = new BigDecimal(Float.toString(code)).stripTrailingZeros().toPlainString();
          found.add(new Marker(cursor.index() / signal.rateHz(), Double.NaN, text));
        }
        previous = code;
      }
    }
    return List.copyOf(found);
  }

  @Override
  public List<String> notices() {
    return List.copyOf(notices);
  }

  @Override
  public Cursor read() {
    return new OpenBciCursor(opening, layout, counter, signal.rateHz(), startSeconds());
  }
}

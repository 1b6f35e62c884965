package org.efferent.recording.hint;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.recording.DescribedRecording;
import org.efferent.support.Messages;

/**
 * What holds in every format: a channel that only counts or rises is no electrode, since a decoder
 * would learn the clock from it, and an unlikely rate gets a notice.
 */
public final class SignalCheck {
  private static final double LOWEST_LIKELY_HZ = 8;
  private static final double HIGHEST_LIKELY_HZ = 100_000;

  /** An electrode shows itself in a few samples, so only a suspect is followed this far. */
  private static final int FOLLOWED_SAMPLES = 1 << 16;

  private static final int LISTED = 8;

  private SignalCheck() {}

  /** The take with such channels as auxiliaries, unless it has no others. */
  public static Recording of(Recording take) {
    List<String> notices = new ArrayList<>();
    double rateHz = take.signal().rateHz();
    if (rateHz < LOWEST_LIKELY_HZ || rateHz > HIGHEST_LIKELY_HZ) {
      notices.add(
          Messages.number(rateHz)
              + " Hz is an unlikely rate for muscle, nerve or motion; check the unit of its times, or"
              + " the rate that was stated");
    }
    List<NumericColumn> clocks = clocks(take);
    String names =
        clocks.stream()
            .limit(LISTED)
            .map(c -> Messages.quote(c.name()))
            .collect(Collectors.joining(", "));
    boolean others = clocks.size() < take.signal().width();
    if (!clocks.isEmpty()) {
      notices.add(
          others
              ? "kept out of the signal, as they only count or rise: "
                  + names
                  + "; --channels takes one back"
              : "every channel only counts or rises, as no electrode does: " + names);
    }
    return DescribedRecording.noting(
        others && !clocks.isEmpty() ? MontageRecording.settingAside(take, clocks) : take, notices);
  }

  private static List<NumericColumn> clocks(Recording take) {
    Course[] courses =
        IntStream.range(0, take.signal().width())
            .mapToObj(c -> new Course())
            .toArray(Course[]::new);
    try (Cursor cursor = take.read()) {
      boolean suspects = true;
      for (int row = 0; row < FOLLOWED_SAMPLES && suspects && cursor.next(); row++) {
        suspects = false;
        for (int c = 0; c < courses.length; c++) {
          suspects |= courses[c].see(cursor.sample()[c]);
        }
      }
    } catch (RefusedException damage) {
      // Whoever reads the take meets it again, and reports it.
      return List.of();
    }
    List<NumericColumn> columns = NumericColumn.of(take);
    return IntStream.range(0, courses.length)
        .filter(c -> courses[c].isClock())
        .mapToObj(columns::get)
        .toList();
  }

  /** How one channel has moved so far. */
  private static final class Course {
    private static final int TELLING_STEPS = 32;
    private static final int TELLING_RISES = 8;
    private static final int LONGEST_PAUSE = 128;

    private float last = Float.NaN;
    private int steps;
    private int rises;
    private int pause;
    private int miscounts;
    private boolean rising = true;
    private boolean counting = true;

    /** Takes the next value, and says whether the channel may still be a clock or a counter. */
    boolean see(float value) {
      float step = value - last;
      last = Float.isNaN(value) ? last : value;
      pause = step > 0 ? 0 : pause + 1;
      if (!Float.isNaN(step)) {
        steps++;
        rises += step > 0 ? 1 : 0;
        // A counter may wrap round, or skip what was lost.
        miscounts += value == Math.rint(value) && (step == 1 || step == 2) ? 0 : 1;
      }
      rising &= !(step < 0) && pause <= LONGEST_PAUSE;
      counting &= miscounts <= 2 + steps / 8 && pause <= LONGEST_PAUSE;
      return rising || counting;
    }

    boolean isClock() {
      return (rising || counting) && steps >= TELLING_STEPS && rises >= TELLING_RISES;
    }
  }
}

package org.efferent.recording.xdf;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Marker;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/**
 * Where a stream's samples, and the markers beside them, lie on its grid of sample indexes.
 *
 * @param endSeconds the time of the last sample; NaN if the stamps are exact and were not walked
 * @param driftSeconds how much longer the stream took than its stated rate says
 * @param markers timed from sample zero at the stated rate, so each stays with its sample even if
 *     the stream ran faster or slower
 */
record StreamTimeline(
    double startSeconds,
    double endSeconds,
    double driftSeconds,
    List<Gap> gaps,
    List<Marker> markers) {
  /** The sample at a position in the stream has this index, which is not the next. */
  record Gap(long position, long index) {}

  /** Reads every time stamp of a stream. The events are on the same clock, and in order. */
  static StreamTimeline of(
      XdfContents contents,
      XdfStream feed,
      double rateHz,
      List<Marker> events,
      List<String> notices) {
    List<Gap> gaps = new ArrayList<>();
    List<Marker> markers = new ArrayList<>();
    double origin = contents.own() ? feed.offsets().first() : 0;
    double start = 0;
    double end = 0;
    long index = -1;
    boolean reset = false;
    try (LostSampleDetector stamps = new LostSampleDetector(contents, feed, rateHz)) {
      for (long position = 0; stamps.next(); position++) {
        double earliest = position == 0 ? Double.NEGATIVE_INFINITY : (double) index;
        end = stamps.seconds();
        start = position == 0 ? end : start;
        reset |= stamps.step() < -ClockOffsets.RESET_SECONDS;
        if (!Double.isFinite(end)
            || (double) index + stamps.lost() > (double) XdfConstants.MAX_INDEX) {
          throw new RefusedException(
              "%s has an impossible time stamp at sample %d; copy it again",
              contents.file(), position);
        }
        index += 1 + (long) stamps.lost();
        if (stamps.lost() > 0) {
          HeaderLimits.count(contents.file(), gaps.size() + 1L, "gaps", HeaderLimits.MARKERS);
          gaps.add(new Gap(position, index));
        }
        while (markers.size() < events.size()
            && origin + events.get(markers.size()).seconds() <= end) {
          Marker event = events.get(markers.size());
          double place = (double) index + (origin + event.seconds() - end) / stamps.period();
          markers.add(at(Math.max(earliest, place), rateHz, event));
        }
      }
      for (Marker event : events.subList(markers.size(), events.size())) {
        markers.add(
            at((double) index + (origin + event.seconds() - end) / stamps.period(), rateHz, event));
      }
      if (!stamps.isSteady()) {
        notices.add(
            "%s is read at its stated %s Hz, but its time stamps show %s Hz"
                .formatted(
                    Messages.quote(feed.name()),
                    Messages.number(rateHz),
                    Messages.number(1 / stamps.period())));
      }
    }
    if (reset) {
      notices.add(
          "the clock of %s jumps back and no offset says by how much, so a gap may be hidden there and markers misplaced"
              .formatted(Messages.quote(feed.name())));
    }
    return new StreamTimeline(start, end, end - start - (double) index / rateHz, gaps, markers);
  }

  /** A marker at a place on the grid, rid of the rounding error of its time stamp. */
  private static Marker at(double place, double rateHz, Marker event) {
    double whole = Math.rint(place) + 0.0;
    double seconds = (Math.abs(place - whole) < 1e-4 ? whole : place) / rateHz;
    return new Marker(seconds, event.durationSeconds(), event.text());
  }
}

package org.efferent.recording.edf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.support.Messages;

/**
 * One recording on its way into EDF+ or BDF+. Gaps are filled and annotated, because most readers
 * close up or refuse a discontinuous file; one is written only when filler would swamp the samples.
 */
final class EdfExport {
  private static final long MOST_FILLER = 1_000_000;
  private static final long MOST_RECORDS = 99_999_999;
  private static final long ANNOTATION_BYTES = 16 << 20;
  private static final double LONGEST_SECONDS = 1e8;

  private final Recording recording;
  private final EdfFlavour flavour;
  private final double rateHz;
  private final ExportStatistics statistics;
  private final boolean continuous;
  private final RecordLength length;
  private final AnnotationQueue annotations;
  private final SignalRange[] ranges;
  private final List<String> notices = new ArrayList<>();

  EdfExport(Recording recording, EdfFlavour flavour) {
    this.recording = recording;
    this.flavour = flavour;
    rateHz = HeaderLimits.rate(recording.name(), recording.signal().rateHz());
    statistics = new ExportStatistics(recording);
    ranges = new SignalRange[ExportStatistics.row(recording).length];
    for (int c = 0; c < ranges.length; c++) {
      ranges[c] = statistics.range(c, flavour);
    }
    continuous = statistics.end - statistics.samples <= Math.max(statistics.samples, MOST_FILLER);
    List<Marker> markers = AnnotationQueue.gather(recording, statistics);
    int rowBytes = ranges.length * flavour.bytes();
    long mostRecords = 1 + ANNOTATION_BYTES / AnnotationQueue.room(markers);
    length =
        continuous
            ? RecordLength.fitting(statistics.end, rateHz, rowBytes, mostRecords)
            : RecordLength.brief(rateHz, rowBytes);
    long padded = statistics.end + length.padding(statistics.end);
    if (padded > statistics.end) {
      markers.add(
          AnnotationQueue.marker(
              new ExportStatistics.Span(statistics.end, padded, EfferentExtension.NO_SAMPLES),
              rateHz));
    }
    annotations = new AnnotationQueue(markers, rateHz, length);
  }

  List<String> writeTo(OutputStream out) throws IOException {
    long records = records();
    long annotationSamples = annotations.bytesEach(records) / flavour.bytes() + 1;
    long recordBytes =
        ((long) ranges.length * length.samples() + annotationSamples) * flavour.bytes();
    if (records > MOST_RECORDS
        || recordBytes > HeaderLimits.PIECE_BYTES
        || statistics.end / rateHz >= LONGEST_SECONDS) {
      throw new RefusedException(
          "%s is too long for %s+, or its annotations are; write CSV", recording.name(), flavour);
    }
    out.write(header(records, (int) annotationSamples));
    RecordPacker packer = new RecordPacker(out, (int) recordBytes);
    long samples = 0;
    try (Cursor cursor = recording.read()) {
      // A recording that is still being made may have grown since the first pass.
      for (; samples < statistics.samples && cursor.next(); samples++) {
        packer.add(cursor);
      }
    }
    packer.finishRecord();
    if (samples < statistics.samples || packer.written != records) {
      throw new RefusedException("%s changed while it was read; try again", recording.name());
    }
    reportTime();
    reportValues();
    return notices;
  }

  private long records() {
    int samples = length.samples();
    long records = (statistics.end + samples - 1) / samples;
    if (!continuous) {
      for (ExportStatistics.Span gap : statistics.gaps) {
        // The first record is always written, since it sets the start.
        records -= Math.max(0, gap.to() / samples - Math.max(0, gap.from() - 1) / samples - 1);
      }
    }
    return records;
  }

  private byte[] header(long records, int annotationSamples) {
    HeaderDraft draft = new HeaderDraft(flavour, notices);
    int c = 0;
    for (Channel channel : recording.signal().channels()) {
      draft.add(channel, SignalRole.ELECTRODE, ranges[c++], length.samples());
    }
    for (String name : recording.targets()) {
      draft.add(new Channel(name), SignalRole.TARGET, ranges[c++], length.samples());
    }
    for (String name : recording.auxiliaries()) {
      draft.add(new Channel(name), SignalRole.AUXILIARY, ranges[c++], length.samples());
    }
    EfferentExtension extension = new EfferentExtension(rateHz, recording.startSeconds());
    return draft.finish(extension, continuous, records, length.duration(), annotationSamples);
  }

  private void reportTime() {
    String annotated = "annotated " + Messages.quote(EfferentExtension.NO_SAMPLES);
    if (!continuous) {
      notice("the gaps make this a discontinuous file, which some programs close up or refuse");
    } else if (!statistics.gaps.isEmpty()) {
      notice(
          "%d gaps of %d samples in all hold the last value and are %s; Efferent reads them as gaps",
          statistics.gaps.size(), statistics.end - statistics.samples, annotated);
    }
    if (length.padding(statistics.end) > 0) {
      notice(
          "the last record is filled with %d samples, %s; Efferent leaves them out",
          length.padding(statistics.end), annotated);
    }
    if (length.error(rateHz) > 0) {
      notice("other programs will find a rate of %.10g Hz, for %.10g Hz", length.rateHz(), rateHz);
    }
  }

  private void reportValues() {
    if (statistics.missingValues > 0) {
      notice(
          "%d missing values lie just below their signal's range; Efferent reads them as NaN",
          statistics.missingValues);
    }
    List<Channel> channels = recording.signal().channels();
    int worst = -1;
    double step = 0;
    for (int c = 0; c < channels.size(); c++) {
      if (!ranges[c].exact() && ranges[c].scale().gain() > step) {
        step = ranges[c].scale().gain();
        worst = c;
      }
    }
    if (worst >= 0 && flavour == EdfFlavour.EDF) {
      notice(
          "values are rounded to 16 bits, by up to %s in %s; BDF+ keeps 24",
          (Messages.number(step / 2) + " " + channels.get(worst).unit()).strip(),
          Messages.quote(channels.get(worst).name()));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency of this bundle.
  private void notice(String format, Object... arguments) {
    notices.add(String.format(Locale.ROOT, format, arguments));
  }

  /** Gathers samples into records, on a grid that starts at index zero. */
  private final class RecordPacker {
    private final OutputStream out;
    private final byte[] record;
    private final int samples = length.samples();
    private final int columnBytes = samples * flavour.bytes();
    private final float[] row = new float[ranges.length];
    private final int[] digital = new int[ranges.length];
    private final double[] perUnit = new double[ranges.length];
    private final double[] offsets = new double[ranges.length];
    private long next;
    private int filled;
    private long written;

    RecordPacker(OutputStream out, int recordBytes) {
      this.out = out;
      record = new byte[recordBytes];
      for (int c = 0; c < ranges.length; c++) {
        PhysicalScale scale = ranges[c].scale();
        perUnit[c] = 1 / scale.gain();
        offsets[c] = scale.offset();
        digital[c] = ranges[c].min();
      }
    }

    void add(Cursor cursor) throws IOException {
      long index = cursor.index();
      while (next < index) {
        if (!continuous && filled == 0 && next > 0 && index - next >= samples) {
          next = index / samples * samples;
        } else {
          put();
        }
      }
      ExportStatistics.fill(row, cursor);
      int missing = flavour.least();
      for (int c = 0; c < row.length; c++) {
        digital[c] =
            Float.isFinite(row[c]) ? (int) Math.rint((row[c] - offsets[c]) * perUnit[c]) : missing;
      }
      put();
    }

    void finishRecord() throws IOException {
      while (filled > 0) {
        put();
      }
    }

    /** Adds the latest digital values once more. */
    private void put() throws IOException {
      int at = filled * flavour.bytes();
      for (int c = 0; c < digital.length; c++) {
        flavour.put(record, at + c * columnBytes, digital[c]);
      }
      next++;
      if (++filled == samples) {
        annotations.deal(next - samples, record, digital.length * columnBytes);
        out.write(record);
        filled = 0;
        written++;
      }
    }
  }
}

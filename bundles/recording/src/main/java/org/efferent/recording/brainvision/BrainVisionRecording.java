package org.efferent.recording.brainvision;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Channel;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.recording.HeaderLimits;
import org.efferent.recording.StoredColumns;
import org.efferent.recording.UniqueNames;
import org.efferent.recording.array.SeekableInput;
import org.efferent.support.recording.FilledCursor;

/** The recording that a header describes. */
final class BrainVisionRecording implements Recording {
  private static final double MICROSECONDS = 1e6;

  private final String name;
  private final List<String> notices = new ArrayList<>();
  private final double[] resolutions;
  private final StoredColumns columns;
  private final Signal signal;
  private final BrainVisionSamples samples;
  private final BrainVisionMarkers events;
  private final List<Marker> markers;

  BrainVisionRecording(BrainVisionEntries header) {
    name = String.valueOf(header.file().getFileName());
    int count =
        HeaderLimits.count(
            header.file(), header.count("NumberOfChannels"), "channels", HeaderLimits.CHANNELS);
    if (count == 0 || header.get("Ch" + (count + 1)).isPresent()) {
      throw new RefusedException(
          "%s: NumberOfChannels is not the number of channels that it lists; correct it",
          header.file());
    }
    double intervalUs = header.number("SamplingInterval", header.required("SamplingInterval"));
    double rateHz = HeaderLimits.rate(header.file(), MICROSECONDS / intervalUs);
    resolutions = new double[count];
    List<Channel> all = new ArrayList<>();
    UniqueNames names = new UniqueNames();
    for (int c = 0; c < count; c++) {
      String key = "Ch" + (c + 1);
      List<String> fields = header.fields(key, 4);
      resolutions[c] = fields.get(2).isEmpty() ? 1 : header.number(key, fields.get(2));
      String unit = fields.get(3).isEmpty() ? "uV" : fields.get(3).replaceAll("[µμ]", "u");
      all.add(new Channel(names.next(fields.get(0)), unit));
    }
    columns =
        new StoredColumns(
            all,
            List.of(
                c ->
                    all.get(c).unit().endsWith("V")
                        && !StoredColumns.isOtherSensor(all.get(c).name())));
    signal = Signal.samples(rateHz, columns.channels());
    samples = BrainVisionSamples.of(header, count, notices);
    events = new BrainVisionMarkers(header, rateHz, notices);
    markers = events.markers();
    notices.addAll(columns.notices());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String format() {
    return "brainvision";
  }

  @Override
  public Signal signal() {
    return signal;
  }

  @Override
  public List<String> auxiliaries() {
    return columns.auxiliaries();
  }

  @Override
  public Map<String, String> columnUses() {
    return columns.uses();
  }

  @Override
  public List<Marker> markers() {
    return markers;
  }

  @Override
  public List<String> notices() {
    return List.copyOf(notices);
  }

  @Override
  public Cursor read() {
    return new RowCursor(auxiliaries().size());
  }

  private final class RowCursor extends FilledCursor {
    private final SeekableInput in = new SeekableInput(samples.file(), samples.order());
    private final double[] block = new double[samples.blockRows() * resolutions.length];
    private final float[] values = new float[resolutions.length];
    private long row;

    RowCursor(int others) {
      super(signal.width(), 0, others);
    }

    @Override
    public boolean next() {
      if (row == samples.rows()) {
        return false;
      }
      int inBlock = (int) (row % samples.blockRows());
      if (inBlock == 0) {
        samples.gather(in, row, block);
      }
      for (int c = 0; c < values.length; c++) {
        values[c] = (float) (block[inBlock * values.length + c] * resolutions[c]);
      }
      columns.divide(values, sample, auxiliaries);
      index = events.index(row++);
      return true;
    }

    @Override
    public void close() {
      in.close();
    }
  }
}

package org.efferent.recording.c3d;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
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

/** A file's analog channels, without its marker positions. */
final class C3dRecording implements Recording {
  private static final double RATE_TOLERANCE = 1e-3;

  private final C3dHeader header;
  private final List<String> notices = new ArrayList<>();
  private final int rowsInFrame;
  private final boolean unsigned;
  private final double[] offsets;
  private final double[] scales;
  private final StoredColumns columns;
  private final Signal signal;
  private final long frames;
  private final List<Marker> markers;

  C3dRecording(C3dHeader header) {
    this.header = header;
    C3dParameters parameters = header.parameters();
    long used = (long) parameters.number("ANALOG:USED", 0);
    int count = HeaderLimits.count(header.file(), used, "channels", HeaderLimits.CHANNELS);
    if (count == 0 || header.analogValues() == 0) {
      throw new RefusedException(
          "%s has no analog channels; export it with its analog devices", header.file());
    }
    rowsInFrame = header.analogValues() / count;
    double framedHz = HeaderLimits.rate(header.file(), header.frameHz()) * rowsInFrame;
    double rateHz = C3dHeader.decimal(parameters.number("ANALOG:RATE", framedHz));
    List<Double> scale = parameters.numbers("ANALOG:SCALE");
    List<Double> offset = parameters.numbers("ANALOG:OFFSET");
    if (header.analogValues() % count != 0
        || !(Math.abs(rateHz / framedHz - 1) < RATE_TOLERANCE)
        || scale.size() < count) {
      throw new RefusedException(
          "%s contradicts itself on its analog channels or their rate; export it again",
          header.file());
    }
    unsigned = parameters.text("ANALOG:FORMAT", 0).equalsIgnoreCase("UNSIGNED");
    offsets = new double[count];
    scales = new double[count];
    for (int c = 0; c < count; c++) {
      offsets[c] = c < offset.size() ? integer(offset.get(c).shortValue()) : 0;
      scales[c] = scale.get(c) * parameters.number("ANALOG:GEN_SCALE", 1);
    }
    columns = columns(parameters, count);
    signal = Signal.samples(HeaderLimits.rate(header.file(), rateHz), columns.channels());
    long held = Math.max(0, header.fileBytes() - header.dataStart()) / frameBytes();
    long stated = header.statedFrames(held);
    frames = Math.max(0, Math.min(held, stated));
    if (frames != stated) {
      notices.add("the file is cut off: " + frames + " of its " + stated + " frames were read");
    }
    markers = header.events();
    notices.addAll(columns.notices());
  }

  /** The electrodes are those called EMG, or else those in volts, and never a force plate's. */
  private static StoredColumns columns(C3dParameters parameters, int count) {
    List<Channel> all = new ArrayList<>();
    UniqueNames names = new UniqueNames();
    for (int c = 0; c < count; c++) {
      String unit = parameters.text("ANALOG:UNITS", c).replaceAll("[µμ]", "u");
      all.add(new Channel(names.next(parameters.text("ANALOG:LABELS", c)), unit));
    }
    List<Double> plates = parameters.numbers("FORCE_PLATFORM:CHANNEL");
    IntPredicate possible =
        c -> !plates.contains(c + 1.0) && !StoredColumns.isOtherSensor(all.get(c).name());
    IntPredicate called =
        c ->
            (all.get(c).name() + " " + parameters.text("ANALOG:DESCRIPTIONS", c))
                .toUpperCase(Locale.ROOT)
                .contains("EMG");
    IntPredicate inVolts = c -> all.get(c).unit().matches("(?i)[mu]?v(olts?)?");
    return new StoredColumns(all, List.of(possible.and(called), possible.and(inVolts), possible));
  }

  private int integer(short stored) {
    return unsigned ? Short.toUnsignedInt(stored) : stored;
  }

  private long frameBytes() {
    return header.pointBytes() + (long) header.analogValues() * header.valueBytes();
  }

  @Override
  public String name() {
    return String.valueOf(header.file().getFileName());
  }

  @Override
  public String format() {
    return "c3d";
  }

  @Override
  public Signal signal() {
    return signal;
  }

  @Override
  public double startSeconds() {
    return header.startSeconds();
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
    return new AnalogCursor(auxiliaries().size());
  }

  private final class AnalogCursor extends FilledCursor {
    private final SeekableInput in = new SeekableInput(header.file(), header.processor().order());
    private final float[] values = new float[scales.length];
    private final boolean floats = header.holdsFloats();

    AnalogCursor(int others) {
      super(signal.width(), 0, others);
    }

    @Override
    public boolean next() {
      if (index + 1 == frames * rowsInFrame) {
        return false;
      }
      if (++index % rowsInFrame == 0) {
        in.seek(header.dataStart() + index / rowsInFrame * frameBytes() + header.pointBytes());
      }
      ByteBuffer row = in.next(values.length * header.valueBytes());
      for (int c = 0; c < values.length; c++) {
        double stored = floats ? header.processor().readFloat(row) : integer(row.getShort());
        values[c] = (float) ((stored - offsets[c]) * scales[c]);
      }
      columns.divide(values, sample, auxiliaries);
      return true;
    }

    @Override
    public void close() {
      in.close();
    }
  }
}

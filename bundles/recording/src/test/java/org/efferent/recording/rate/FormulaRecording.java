package org.efferent.recording.rate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.efferent.api.Channel;
import org.efferent.api.Signal;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;

/** A recording of one channel that is a function of time; its target and auxiliary count. */
public final class FormulaRecording implements Recording {
  /** One sample of a recording, copied. */
  public record Row(
      long index, List<Float> sample, String label, List<Float> targets, List<Float> auxiliaries) {}

  private final Signal signal;
  private final DoubleUnaryOperator value;
  private final long[] indexes;
  private LongFunction<String> labels = index -> "";
  private List<Marker> markers = List.of();

  /** Has samples at the given indexes. */
  public FormulaRecording(
      Channel channel, double rateHz, LongStream indexes, DoubleUnaryOperator value) {
    signal = Signal.samples(rateHz, List.of(channel));
    this.indexes = indexes.toArray();
    this.value = value;
  }

  /** Has so many samples and no gap. */
  public FormulaRecording(double rateHz, long samples, DoubleUnaryOperator value) {
    this(new Channel("emg", "uV"), rateHz, LongStream.range(0, samples), value);
  }

  /** Adds labels by index, and markers. */
  public FormulaRecording with(LongFunction<String> newLabels, Marker... newMarkers) {
    labels = newLabels;
    markers = List.of(newMarkers);
    return this;
  }

  /** Reads any recording to its end. */
  public static List<Row> rows(Recording recording) {
    List<Row> rows = new ArrayList<>();
    try (Cursor at = recording.read()) {
      while (at.next()) {
        rows.add(
            new Row(
                at.index(),
                list(at.sample()),
                at.label(),
                list(at.targets()),
                list(at.auxiliaries())));
      }
    }
    return rows;
  }

  private static List<Float> list(float[] values) {
    List<Float> list = new ArrayList<>(values.length);
    for (float value : values) {
      list.add(value);
    }
    return list;
  }

  @Override
  public String name() {
    return "formula";
  }

  @Override
  public String format() {
    return "formula";
  }

  @Override
  public Signal signal() {
    return signal;
  }

  @Override
  public List<String> targets() {
    return List.of("angle");
  }

  @Override
  public List<String> auxiliaries() {
    return List.of("glove");
  }

  @Override
  public List<Marker> markers() {
    return markers;
  }

  @Override
  public Cursor read() {
    return new Cursor() {
      private int at = -1;

      @Override
      public boolean next() {
        return ++at < indexes.length;
      }

      @Override
      public long index() {
        return indexes[at];
      }

      @Override
      public float[] sample() {
        return new float[] {(float) value.applyAsDouble(index() / signal.rateHz())};
      }

      @Override
      public String label() {
        return labels.apply(index());
      }

      @Override
      public float[] targets() {
        return new float[] {at};
      }

      @Override
      public float[] auxiliaries() {
        return new float[] {-1 - at};
      }

      @Override
      public void close() {}
    };
  }
}

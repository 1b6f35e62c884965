package org.efferent.recording.matlab;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.recording.Cursor;
import org.efferent.recording.matlab.file.MatArray;

/** Reads a take row by row. A column range is unpacked only once its values are asked for. */
final class MatCursor implements Cursor {
  private static final double GAP_MS = 1000;
  private static final long HEAP_VALUES = 2L * MatArray.PAGE_VALUES;
  private static final int BUFFERED_VALUES = 1 << 20;
  private static final float[] NO_TARGETS = {};

  private final MatRecording take;
  private final FloatSpoolFile spool;
  private final long rows;
  private final long layerSamples;
  private final int share;
  private final float[] sample;
  private final float[] auxiliaries;
  private final float[] code = {Float.NaN};
  private final List<ArrayColumnReader> labels;
  private final List<ArrayColumnReader> others;
  private List<ArrayColumnReader> electrodes;
  private long heapLeft = HEAP_VALUES;
  private int layer;
  private long row = -1;
  private float namedCode = Float.NaN;
  private String label = "";

  MatCursor(MatRecording take) {
    this.take = take;
    spool = new FloatSpoolFile(take.name());
    rows = take.electrodes().get(0).rows();
    layerSamples = rows + Math.max(1, take.signal().framesIn(GAP_MS));
    share = BUFFERED_VALUES / (take.electrodes().size() + take.others().size() + 1);
    sample = new float[take.signal().width()];
    auxiliaries = new float[take.others().stream().mapToInt(ArrayColumns::columns).sum()];
    electrodes = readers(take.electrodes());
    labels = readers(take.labels().range().stream().toList());
    others = readers(take.others());
  }

  private List<ArrayColumnReader> readers(List<ArrayColumns> ranges) {
    List<ArrayColumnReader> readers = new ArrayList<>();
    for (ArrayColumns range : ranges) {
      long page = Math.min(MatArray.PAGE_VALUES, range.matrix().count());
      boolean inHeap = range.span() <= page && page <= heapLeft;
      heapLeft -= inHeap ? page : 0;
      readers.add(new ArrayColumnReader(range, inHeap ? null : spool, share));
    }
    return readers;
  }

  @Override
  public boolean next() {
    if (row + 1 < rows) {
      row++;
    } else if (layer + 1 < take.layers()) {
      layer++;
      row = 0;
      heapLeft = HEAP_VALUES;
      electrodes = readers(take.electrodes().stream().map(range -> range.later(layer)).toList());
    } else {
      return false;
    }
    fill(electrodes, sample);
    return true;
  }

  private void fill(List<ArrayColumnReader> readers, float[] values) {
    int column = 0;
    for (int r = 0; r < readers.size(); r++) {
      column += readers.get(r).read(row, values, column);
    }
  }

  @Override
  public long index() {
    return layer * layerSamples + row;
  }

  @Override
  public float[] sample() {
    return sample;
  }

  @Override
  public String label() {
    fill(labels, code);
    if (code[0] != namedCode) { // always so for NaN, which stands in where there is no column range
      namedCode = code[0];
      label = take.labels().rule().at(layer, row, namedCode);
    }
    return label;
  }

  @Override
  public float[] targets() {
    return NO_TARGETS;
  }

  @Override
  public float[] auxiliaries() {
    fill(others, auxiliaries);
    return auxiliaries;
  }

  @Override
  public void close() {
    spool.close();
  }
}

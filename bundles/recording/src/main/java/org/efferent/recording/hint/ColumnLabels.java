package org.efferent.recording.hint;

import java.math.BigDecimal;
import java.util.List;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingCursor;

/** A take labelled with the numbers in one of its columns, such as a trigger. */
public final class ColumnLabels extends RelabelledRecording {
  private final NumericColumn column;

  private ColumnLabels(Recording take, NumericColumn column) {
    super(take, "--label-column");
    this.column = column;
  }

  /** Labels a take from a channel, which then leaves the signal, or from an auxiliary. */
  public static Recording of(Recording take, String name) {
    NumericColumn column = NumericColumn.find(take, "--label-column", name).get(0);
    return MontageRecording.without(new ColumnLabels(take, column), List.of(column));
  }

  @Override
  public Cursor read() {
    return new ForwardingCursor(super.read()) {
      private float shown = Float.NaN;
      private String label = "";

      @Override
      public String label() {
        float value = column.value(source);
        if (Float.compare(value, shown) != 0) {
          shown = value;
          label =
              Float.isFinite(value)
                  ? new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString()
                  : "";
        }
        return label;
      }
    };
  }
}

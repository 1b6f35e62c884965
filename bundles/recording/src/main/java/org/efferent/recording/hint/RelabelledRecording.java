package org.efferent.recording.hint;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Marker;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** A take without its own labels, markers and targets, for a subclass to give it others. */
abstract class RelabelledRecording extends ForwardingRecording {
  private static final float[] NONE = {};

  private final String option;

  RelabelledRecording(Recording inner, String option) {
    super(inner);
    this.option = option;
  }

  @Override
  public List<String> targets() {
    return List.of();
  }

  @Override
  public List<Marker> markers() {
    return List.of();
  }

  @Override
  public List<String> notices() {
    List<String> notices = new ArrayList<>(inner.notices());
    if (!inner.markers().isEmpty()) {
      notices.add(option + " takes the place of its " + inner.markers().size() + " markers");
    }
    if (!inner.targets().isEmpty() && targets().isEmpty()) {
      notices.add(option + " takes the place of its targets");
    }
    return notices;
  }

  @Override
  public Cursor read() {
    return new ForwardingCursor(inner.read()) {
      @Override
      public String label() {
        return "";
      }

      @Override
      public float[] targets() {
        return NONE;
      }
    };
  }
}

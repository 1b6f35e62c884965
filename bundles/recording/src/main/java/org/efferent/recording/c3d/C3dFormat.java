package org.efferent.recording.c3d;

import java.nio.file.Path;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.osgi.service.component.annotations.Component;

/** Reads the analog channels and events of a motion laboratory's C3D file. */
@Component
public final class C3dFormat implements RecordingFormat {
  @Override
  public boolean recognises(byte[] head) {
    return C3dHeader.processorOf(head).isPresent();
  }

  @Override
  public Recording open(Path file) {
    return new C3dRecording(C3dHeader.read(file));
  }
}

package org.efferent.recording.xdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.support.recording.HintedFormat;
import org.osgi.service.component.annotations.Component;

/** Reads XDF, whether Efferent or another program wrote it. */
@Component(service = RecordingFormat.class)
public final class XdfFormat extends HintedFormat {
  @Override
  public boolean recognises(byte[] head) {
    return new String(head, ISO_8859_1).startsWith(XdfConstants.MAGIC);
  }

  @Override
  public List<Recording> openAll(Path file, Hints hints) {
    XdfContents contents = XdfContents.of(file);
    String name = String.valueOf(file.getFileName());
    Optional<String> variable = hints.get(Hints.VARIABLE);
    if (variable.isEmpty()) {
      List<XdfRecording> streams =
          StreamSelection.signals(contents).stream()
              .map(feed -> new XdfRecording(contents, feed, name, hints))
              .toList();
      return List.of(SimultaneousStreams.of(contents, streams));
    }
    List<Recording> takes = new ArrayList<>();
    List<XdfStream> named = StreamSelection.named(contents, variable.get());
    for (XdfStream feed : named) {
      String take = named.size() == 1 ? name : name + "#" + (takes.size() + 1);
      takes.add(new XdfRecording(contents, feed, take, hints));
    }
    return takes;
  }
}

package org.efferent.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Hints;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.recording.RecordingFormat;
import org.efferent.api.recording.RecordingWriter;
import org.efferent.api.recording.Recordings;
import org.efferent.recording.hint.CommonHints;
import org.efferent.recording.walk.FormatChooser;
import org.efferent.recording.walk.HeaderFiles;
import org.efferent.recording.walk.TakeSearch;
import org.efferent.support.DraftFile;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Hands a file to the highest-ranking format that recognises it, then applies the hints. */
@Component
public final class InstalledFormats implements Recordings {
  /** Lowest ranking first, as Declarative Services orders them. */
  @Reference(cardinality = ReferenceCardinality.AT_LEAST_ONE)
  volatile List<RecordingFormat> formats = List.of();

  @Reference volatile List<RecordingWriter> writers = List.of();

  @Override
  public List<Member> members(List<Path> sources, Hints hints) {
    CommonHints hinting = new CommonHints(hints);
    FormatChooser readers = new FormatChooser(formats, hints);
    Stream<Path> named =
        hints.get(Hints.LAYOUT).isPresent()
            ? sources.stream()
            : sources.stream().flatMap(source -> described(source, sources));
    return hinting.apply(
        named.flatMap(source -> TakeSearch.of(source, readers, hinting).stream()).toList());
  }

  /** Bare samples stand for the header beside them, unless that is named as well. */
  private static Stream<Path> described(Path source, List<Path> sources) {
    Path header = HeaderFiles.of(source).orElse(null);
    if (header == null) {
      return Stream.of(source);
    }
    return sources.contains(header) ? Stream.empty() : Stream.of(header);
  }

  @Override
  public List<String> write(Recording recording, Path file) throws IOException {
    RecordingWriter writer = writer(file);
    try (DraftFile draft = new DraftFile(file)) {
      List<String> notices = writer.write(recording, draft.out());
      draft.commit();
      return notices;
    }
  }

  private RecordingWriter writer(Path file) {
    List<RecordingWriter> ranked = writers;
    String name = file.toString().toLowerCase(Locale.ROOT);
    for (int i = ranked.size() - 1; i >= 0; i--) {
      if (name.endsWith("." + ranked.get(i).extension())) {
        return ranked.get(i);
      }
    }
    List<String> known = ranked.stream().map(w -> "." + w.extension()).distinct().sorted().toList();
    throw new RefusedException(
        "%s names no format that Efferent writes; end it with one of %s",
        file, String.join(", ", known));
  }
}

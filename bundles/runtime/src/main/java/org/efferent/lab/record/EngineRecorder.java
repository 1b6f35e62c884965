package org.efferent.lab.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Journals;
import org.efferent.engine.Engine;
import org.efferent.lab.Recorder;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Records the engine's pipeline. */
@Component
public final class EngineRecorder implements Recorder {
  private static final String ALARM = "recording";

  private final Engine engine;
  private final Journals journals;

  /** Called by the framework. */
  @Activate
  public EngineRecorder(@Reference Engine engine, @Reference Journals journals) {
    this.engine = engine;
    this.journals = journals;
  }

  @Override
  public Running start(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(JournalWriter.EXTENSION)) {
      throw new RefusedException(
          "%s: a live recording is XDF; end its name in .xdf, and convert it afterwards", file);
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new RefusedException(
          "%s exists, and a recording is never overwritten; choose another name", file);
    }
    try {
      DraftFile.checkWritable(file);
    } catch (IOException unwritable) {
      throw Messages.unwritable(file, unwritable, "choose another place");
    }
    engine.alarm(ALARM, "");
    JournalWriter writer =
        new JournalWriter(file, journals, Clock.SYSTEM, text -> engine.alarm(ALARM, text));
    writer.hearFrom(engine.observe(writer));
    return writer;
  }
}

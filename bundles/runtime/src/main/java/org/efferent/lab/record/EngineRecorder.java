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
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Recorder;
import org.efferent.lab.Shelves;
import org.efferent.lab.editing.Edits;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Records the engine's pipeline. */
@Component
public final class EngineRecorder implements Recorder {
  private static final String ALARM = "recording";

  private final Engine engine;
  private final Journals journals;
  private final Shelves shelves;

  /** Called by the framework. */
  @Activate
  public EngineRecorder(
      @Reference Engine engine, @Reference Journals journals, BundleContext context) {
    shelves = new Shelves(Path.of(context.getProperty("efferent.home")));
    this.engine = engine;
    this.journals = journals;
  }

  @Override
  public Running start(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(JournalWriter.EXTENSION)) {
      throw new RefusedException(
          "%s: a live recording is XDF; end its name in .xdf, and convert it afterwards", file);
    }
    String owner = shelves.ownerOf(file);
    String other = owner.isEmpty() ? "" : otherOwner(engine.profile(), owner);
    if (!other.isEmpty()) {
      throw new RefusedException(
          "the signal is a replay of a recording of %s; return to live first",
          Messages.quote(other));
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
    writer.hearFrom(
        engine.observe(
            owner.isEmpty()
                ? writer
                : new ReplayGuard(writer, profile -> otherOwner(profile, owner))));
    return writer;
  }

  /** Whose recording a profile replays, unless it is the owner's or nobody's. */
  private String otherOwner(Profile profile, String owner) {
    return profile.entries().isEmpty()
        ? ""
        : Edits.replayed(profile)
            .map(shelves::ownerOf)
            .filter(name -> !name.equals(owner))
            .orElse("");
  }
}

package org.efferent.runtime.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Hints;
import org.efferent.engine.Engine;
import org.efferent.engine.FrontEnd;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.engine.profile.ProfileWatch;
import org.efferent.lab.editing.Edits;
import org.jspecify.annotations.Nullable;

/**
 * A profile file, and what the command line has made of it.
 *
 * @param saved what the file holds
 * @param profile that with the options applied, and its model's path absolute
 */
public record RunSetup(Path file, Profile saved, Profile profile) {
  private static final String READ = "read";
  private static final String SIMULATED = "efferent.source.simulated";
  private static final String WEARER = "wearer";

  /** A profile file, with no options yet. */
  public static RunSetup read(Path file) {
    Profile saved = ProfileFile.read(file);
    try {
      return new RunSetup(file, saved, Edits.anchor(saved, folderOf(file)));
    } catch (RefusedException refused) {
      throw refused.in(file.toString());
    }
  }

  /** Applies each {@code ID.KEY=VALUE}. A model's path counts from the working folder. */
  public static Profile override(Profile profile, List<String> assignments) {
    Profile changed = profile;
    for (String assignment : assignments) {
      changed = changed.set(assignment);
    }
    return Edits.anchor(changed, Path.of(""));
  }

  /** With each {@code ID.KEY=VALUE} applied. */
  public RunSetup set(List<String> assignments) {
    return new RunSetup(file, saved, override(profile, assignments));
  }

  /** With another profile to run. */
  public RunSetup with(Profile changed) {
    return new RunSetup(file, saved, changed);
  }

  /** With a model, if one is given. */
  public RunSetup withModel(@Nullable Path model) {
    return model == null
        ? this
        : with(Edits.anchor(Branches.withModel(profile, model.toString()), Path.of("")));
  }

  /** If it has no model, it runs its source until the console has calibrated one. */
  public RunSetup awaitingModel() {
    return with(Edits.awaitingModel(profile));
  }

  /** With a file in the place of the source. */
  public RunSetup replaying(@Nullable Path recording) {
    return recording == null ? this : with(Edits.replaying(profile, recording));
  }

  /** If a simulated source has been replaced, with it as the wearer whom a demo simulates. */
  public RunSetup keepingWearerOf(RunSetup before) {
    return before
        .profile
        .find(sourceId())
        .filter(old -> old.type().equals(SIMULATED) && !profile.entries().contains(old))
        .filter(old -> profile.find(WEARER).isEmpty())
        .map(old -> with(profile.with(new Entry(SIMULATED, WEARER, old.settings()))))
        .orElse(this);
  }

  /** With reading options for the file that is replayed, after any that the profile has. */
  public RunSetup reading(List<String> entries) {
    if (entries.isEmpty()) {
      return this;
    }
    if (replayed().isEmpty()) {
      throw new RefusedException(
          "--%s says how to read a recording, and none is replayed; add --replay FILE",
          entries.get(0).replaceFirst("(?s)=.*", ""));
    }
    List<String> all = Stream.concat(readEntries().stream(), entries.stream()).toList();
    return with(profile.merge(sourceId(), Map.of(READ, all)));
  }

  /** How the file that is replayed is read. */
  public Hints hints() {
    return Hints.parse(readEntries());
  }

  private List<String> readEntries() {
    Object read = profile.entry(sourceId()).settings().getOrDefault(READ, List.of());
    List<?> items = read instanceof List<?> list ? list : List.of(read.toString().split(",", -1));
    return items.stream().map(String::valueOf).filter(item -> !item.isBlank()).toList();
  }

  /** The id of the source. */
  public String sourceId() {
    return Edits.sourceId(profile);
  }

  /** What the source will give. */
  Signal source(Catalog catalog) {
    Part source = Part.in(profile, sourceId(), catalog);
    if (!source.isSource()) {
      throw new RefusedException(
          "%s: it is not a source; name one as the pipeline's source", source.id());
    }
    return source.signal();
  }

  /** The file that the source plays, if it is a replay. */
  public Optional<Path> replayed() {
    return Edits.replayed(profile);
  }

  /** The files that this set-up reads. */
  public List<Path> inputs() {
    return Stream.of(Optional.of(file), Edits.path(profile.pipeline(), "model"), replayed())
        .flatMap(Optional::stream)
        .toList();
  }

  /** Starts applying the file's saved edits to the engine. */
  ProfileWatch watch(Engine engine) {
    return new ProfileWatch(
            file,
            saved,
            edit -> FrontEnd.FILE.run(() -> engine.change(live -> edited(live, edit, engine))),
            refusal -> FrontEnd.FILE.run(() -> engine.report(refusal)))
        .start();
  }

  private Profile edited(Profile live, UnaryOperator<Profile> edit, Engine engine) {
    if (engine.wasReplaced()) {
      throw new RefusedException(
          "not applied, as another profile runs now; to run this file, use efferent switch");
    }
    return Edits.anchor(edit.apply(live), folderOf(file));
  }

  private static Path folderOf(Path file) {
    return file.toAbsolutePath().resolveSibling("");
  }
}

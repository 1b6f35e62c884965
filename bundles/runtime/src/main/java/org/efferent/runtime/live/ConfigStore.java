package org.efferent.runtime.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.Observer;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.editing.PackageFolder;
import org.efferent.support.Messages;

/**
 * Carries a package's live changes from one run to the next. It keeps only the differences between
 * one running profile and the next, so what the command line set is left out.
 */
final class ConfigStore implements Observer {
  private static final String SUBJECT = "configuration";
  private static final String LAST_GOOD = "the last good configuration";
  private static final String PACKAGED = "the packaged configuration";

  private final PackageFolder folder;
  private final Path profileFile;
  private final Path latestFile;
  private final Path goodFile;
  private final BiConsumer<String, String> alarm;
  private StoredConfig kept = new StoredConfig(Profile.EMPTY, Profile.EMPTY);
  private Profile running = Profile.EMPTY;
  private Profile newest = Profile.EMPTY;
  private Profile deciding = Profile.EMPTY;
  private Supplier<Profile> applied = () -> kept.base();
  private boolean hasDecided;
  private boolean fellBack;

  private record Choice(String name, Supplier<StoredConfig> reading) {}

  /** Keeps its files under the home folder, by a name that no other package shares. */
  ConfigStore(PackageFolder folder, Path home, BiConsumer<String, String> alarm)
      throws IOException {
    this.folder = folder;
    this.alarm = alarm;
    byte[] manifest = Files.readAllBytes(folder.path().resolve(PackageFolder.MANIFEST));
    Path state = home.resolve("packages").resolve(UUID.nameUUIDFromBytes(manifest).toString());
    profileFile = folder.path().resolve(PackageFolder.PROFILE);
    latestFile = state.resolve("latest.json");
    goodFile = state.resolve("good.json");
  }

  /**
   * Starts the newest configuration that will start. If none will, the first refusal stands. It
   * holds no lock meanwhile, as the engine calls {@link #changed} while holding its own.
   *
   * @param options applies the command line
   * @param attempt starts the pipeline, or refuses
   */
  RunSetup start(UnaryOperator<RunSetup> options, Consumer<RunSetup> attempt) {
    List<RefusedException> refusals = new ArrayList<>();
    List<StoredConfig> tried = new ArrayList<>();
    for (Choice choice : choices()) {
      try {
        StoredConfig next = choice.reading().get();
        if (!tried.contains(next)) {
          tried.add(next);
          RunSetup setup =
              options.apply(new RunSetup(profileFile, next.base(), folder.anchor(next.profile())));
          begin(next);
          attempt.accept(setup);
          announce(choice, refusals);
          return setup;
        }
      } catch (RefusedException refused) {
        refusals.add(refused);
      }
    }
    throw refusals.get(0);
  }

  private synchronized void begin(StoredConfig next) {
    kept = next;
  }

  /** Whether the newest configuration would not start. */
  synchronized boolean fellBack() {
    return fellBack;
  }

  /** Names what tells which contents of the profile file are in effect. */
  synchronized void follow(Supplier<Profile> saved) {
    applied = saved;
  }

  /** Stores a profile that has just taken effect, before whoever changed it is answered. */
  synchronized void changed(Profile profile) {
    caughtUp();
    newest = profile;
    Profile before = running;
    running =
        withoutReplay(
            folder.relative(profile), before.entries().isEmpty() ? kept.profile() : before);
    if (!before.entries().isEmpty() && !running.equals(before)) {
      alarm.accept(SUBJECT, "");
      if (hasDecided) {
        store(goodFile);
      }
      hasDecided = false;
      kept = new StoredConfig(kept.base(), kept.profile().edited(before, running));
      store(latestFile);
    }
  }

  @Override
  public synchronized void configuration(long index, Profile profile) {
    deciding = profile;
  }

  /** Decisions are heard later than changes, so this one may be an older profile's. */
  @Override
  public synchronized void decision(Signal signal, long index, float[] frame) {
    hasDecided = hasDecided || deciding.equals(newest);
  }

  /** An edit of the profile file that is in effect must not be made again over later changes. */
  @Override
  public synchronized void caughtUp() {
    Profile saved = applied.get();
    if (!saved.equals(kept.base())) {
      kept = kept.rebased(saved);
      store(latestFile);
    }
  }

  private List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    if (Files.exists(latestFile)) {
      choices.add(
          new Choice(
              "",
              () ->
                  StoredConfig.read(latestFile)
                      .rebased(StoredConfig.unchanged(profileFile).base())));
      choices.add(new Choice(LAST_GOOD, () -> StoredConfig.read(latestFile)));
    } else {
      choices.add(new Choice("", () -> StoredConfig.unchanged(profileFile)));
    }
    choices.add(new Choice(LAST_GOOD, () -> StoredConfig.read(goodFile)));
    choices.add(new Choice(PACKAGED, () -> StoredConfig.unchanged(profileFile)));
    choices.add(
        new Choice(
            PACKAGED, () -> StoredConfig.unchanged(folder.path().resolve(PackageFolder.ORIGINAL))));
    return choices;
  }

  /** A fallback overwrites nothing, since what stood in the way may be gone by the next start. */
  private synchronized void announce(Choice choice, List<RefusedException> refusals) {
    fellBack = !refusals.isEmpty();
    if (fellBack) {
      alarm.accept(
          SUBJECT,
          "fell back on %s, so check the settings before arming (%s)"
              .formatted(choice.name(), refusals.get(0).getMessage()));
    } else {
      store(goodFile);
    }
  }

  /** With the source of an earlier profile, if its own is a replay. */
  private static Profile withoutReplay(Profile profile, Profile earlier) {
    if (Edits.replayed(profile).isEmpty()) {
      return profile;
    }
    Entry source = earlier.entry(Edits.sourceId(earlier));
    return source.id().equals(Edits.sourceId(profile))
        ? profile.with(source)
        : profile.with(source).merge(profile.pipeline().id(), Map.of("source", source.id()));
  }

  private void store(Path file) {
    try {
      kept.write(file);
    } catch (IOException unwritable) {
      alarm.accept(
          SUBJECT,
          Messages.cannotWrite(
              file, unwritable, "changes will not outlast this run; free some space"));
    }
  }
}

package org.efferent.lab.participants;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.engine.AdaptationRequest;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.Tap;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Floor;
import org.efferent.lab.Shelves;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.editing.ProfileModels;
import org.efferent.lab.sitting.Provenance;
import org.efferent.lab.sitting.Sitting;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Keeps the chosen participant in the home folder, and other people's data away from them. */
@Component(service = {Sitting.class, HomeSitting.class})
public final class HomeSitting implements Sitting {
  private static final String ALARM = "participant";

  private final Engine engine;
  private final Floor floor;
  private final Shelves shelves;
  private final ChosenParticipant chosen;
  private final List<Activity> activities = new CopyOnWriteArrayList<>();
  private final Tap tap;
  private volatile String participant = Shelves.GUEST;
  private volatile String unreadable = "";

  /** Called by the framework. */
  @Activate
  public HomeSitting(@Reference Engine engine, @Reference Floor floor, BundleContext context) {
    this(engine, floor, new Shelves(Path.of(context.getProperty("efferent.home"))));
  }

  HomeSitting(Engine engine, Floor floor, Shelves shelves) {
    this.engine = engine;
    this.floor = floor;
    this.shelves = shelves;
    chosen = new ChosenParticipant(shelves.home());
    try {
      participant = Shelves.shownName(shelves.folder(chosen.read()));
    } catch (RefusedException damaged) {
      unreadable = Messages.cause(damaged) + "; choose the participant again";
    }
    tap =
        engine.observe(
            new Observer() {
              @Override
              public void configuration(long index, Profile profile) {
                warn();
              }
            });
  }

  @Deactivate
  void deactivate() {
    tap.close();
  }

  Shelves shelves() {
    return shelves;
  }

  @Override
  public String participant() {
    return participant;
  }

  @Override
  public String resolve(String typed) {
    return typed.isBlank() ? participant : Shelves.shownName(shelves.folder(typed));
  }

  @Override
  public Provenance provenance() {
    return ProfileModels.provenance(engine.profile(), shelves, participant);
  }

  @Override
  public synchronized void choose(String typed) {
    Path folder = shelves.folder(typed);
    String name = Shelves.shownName(folder);
    boolean other = !name.equals(participant);
    if (other) {
      requireIdle();
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException unwritable) {
      throw Messages.unwritable(folder, unwritable, "check the home folder");
    }
    if (other) {
      engine.hold();
    }
    editModels(
        now -> ProfileModels.without(now, model -> isAnothers(shelves.ownerOf(model), name)));
    if (other && !provenance().model().isEmpty()) {
      // A model that stays has been learning from somebody else.
      engine.adapt(AdaptationRequest.RESET);
    }
    seat(name);
  }

  @Override
  public synchronized <T> T begin(String typed, Function<String, T> start) {
    String name = resolve(typed);
    Provenance now = provenance();
    if (isAnothers(now.replayOwner(), name)) {
      throw new RefusedException(
          "the signal is a replay of a recording of %s, so it cannot be filed under %s; return to"
              + " live first",
          Messages.quote(now.replayOwner()), Messages.quote(name));
    }
    if (name.equals(now.participant())) {
      return start.apply(name);
    }
    requireIdle();
    seat(name);
    try {
      return start.apply(name);
    } catch (RuntimeException refused) {
      seat(now.participant());
      throw refused;
    }
  }

  @Override
  public Runnable watch(Activity activity) {
    activities.add(activity);
    return () -> activities.remove(activity);
  }

  /** Changes the library while nothing writes to it, and nothing can begin to. */
  synchronized <T> T whileIdle(Supplier<T> change) {
    requireIdle();
    return change.get();
  }

  /** Changes the running profile, if there is one and the edit alters it. */
  void editModels(UnaryOperator<Profile> edit) {
    Profile running = engine.profile();
    if (!running.entries().isEmpty() && !edit.apply(running).equals(running)) {
      engine.change(edit);
    }
  }

  /** The file that is being replayed, if any. */
  Optional<Path> replayed() {
    return Optional.of(engine.profile())
        .filter(p -> !p.entries().isEmpty())
        .flatMap(Edits::replayed);
  }

  /** Makes a name the participant's, and changes nothing in the pipeline. */
  synchronized void seat(String name) {
    chosen.write(name);
    unreadable = "";
    if (!name.equals(participant)) {
      participant = name;
      activities.forEach(Activity::participantChanged);
    }
    warn();
  }

  /** Has the activities forget what is finished, since its files have moved. */
  void forget() {
    activities.forEach(Activity::filesMoved);
  }

  private void requireIdle() {
    Stream.concat(Stream.of(floor.activity()), activities.stream().map(Activity::underWay))
        .filter(activity -> !activity.isEmpty())
        .findFirst()
        .ifPresent(
            activity -> {
              throw new RefusedException(
                  "%s is under way for %s; finish or cancel it first",
                  activity, Messages.quote(participant));
            });
  }

  /** A model can be named by any front end, so all of them are told by an alarm. */
  private void warn() {
    synchronized (chosen) {
      Provenance now = provenance();
      boolean mixed =
          !now.participant().equals(Shelves.GUEST)
              && isAnothers(now.modelOwner(), now.participant());
      engine.alarm(
          ALARM,
          mixed
              ? "the model in use belongs to %s, and the participant is %s; change one of them"
                  .formatted(Messages.quote(now.modelOwner()), Messages.quote(now.participant()))
              : unreadable);
    }
  }

  private static boolean isAnothers(String owner, String name) {
    return !owner.isEmpty() && !owner.equals(name);
  }
}

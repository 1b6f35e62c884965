package org.efferent.lab.editing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.efferent.api.RefusedException;
import org.efferent.api.device.Actuator;
import org.efferent.engine.Engine;
import org.efferent.engine.Increase;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.ModelFile;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Demos;
import org.efferent.lab.Lab;
import org.efferent.lab.Shelves;
import org.efferent.lab.sitting.Sitting;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Edits the engine's pipeline, one change at a time. */
@Component
public final class EngineEditor implements Editor {
  private static final Outcome APPLIED = new Outcome(true, "", List.of());

  private final Engine engine;
  private final Catalog catalog;
  private final Lab lab;
  private final Profiles profiles;
  private final DemoEmulators demoEmulators;
  private final ProfileHistory history = new ProfileHistory();
  private final Tap tap;

  /** A package has none unless its profile needs the simulation. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  volatile @Nullable Demos demos;

  /** Absent, nobody has been chosen. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  volatile @Nullable Sitting sitting;

  /** Where a change comes from. */
  private enum Kind {
    TYPED,
    SWITCH,
    UNDO,
    RETURN,
    OTHER
  }

  /** Called by the framework. */
  @Activate
  public EngineEditor(
      @Reference Engine engine,
      @Reference Catalog catalog,
      @Reference Lab lab,
      BundleContext context) {
    this(
        engine,
        catalog,
        lab,
        new Profiles(
            Path.of(context.getProperty("efferent.configs")),
            Path.of(context.getProperty("efferent.home"))));
  }

  /** With these demos, in place of those that the framework may have. */
  public EngineEditor(Engine engine, Catalog catalog, Lab lab, Demos demos, BundleContext context) {
    this(engine, catalog, lab, context);
    this.demos = demos;
  }

  EngineEditor(Engine engine, Catalog catalog, Lab lab, Profiles profiles) {
    this.engine = engine;
    this.catalog = catalog;
    this.lab = lab;
    this.profiles = profiles;
    demoEmulators = new DemoEmulators(() -> Demos.required(demos), catalog);
    tap = engine.observe(history);
  }

  @Deactivate
  void deactivate() {
    tap.close();
  }

  @Override
  public Layout layout() {
    Profile running = running();
    Map<String, Shown> entries = new LinkedHashMap<>();
    for (Entry entry : running.entries()) {
      entries.put(
          entry.id(),
          new Shown(
              entry.type(),
              catalog
                  .find(entry.type())
                  .map(t -> t.complete(entry.settings()))
                  .orElse(entry.settings()),
              demoEmulators.isEmulated(entry),
              stimulates(entry)));
    }
    Optional<Path> replayed = Edits.replayed(running);
    return new Layout(
        Edits.places(running),
        running.pipeline().id(),
        entries,
        Edits.model(running).map(path -> path.toAbsolutePath().toString()).orElse(""),
        history.depth(),
        history
            .previous()
            .map(
                old ->
                    ProfileHistory.describe(demoEmulators.plain(running), demoEmulators.plain(old)))
            .orElse(""),
        replayed.map(file -> Shelves.nameOf(String.valueOf(file.getFileName()))).orElse(""),
        replayed.isPresent() && history.live().isPresent(),
        demoEmulators.isDemo());
  }

  private boolean stimulates(Entry entry) {
    try {
      Part part = Part.of(entry, catalog);
      return part.type().service() instanceof Actuator && part.limits().stimulation().isPresent();
    } catch (RefusedException refused) {
      return false;
    }
  }

  @Override
  public Outcome edit(UnaryOperator<Profile> edit, Consent consent) {
    return change(Kind.TYPED, edit, consent);
  }

  @Override
  public Outcome switchTo(String name, Optional<Path> model, Consent consent) {
    return switchTo(name, model, Map.of(), consent);
  }

  @Override
  public List<DevicePort> ports(String name) {
    return DevicePort.in(profiles.read(name), catalog);
  }

  private Profile withPorts(Profile profile, Map<String, ?> typed) {
    List<DevicePort> ports = DevicePort.in(profile, catalog);
    List<String> names = ports.stream().map(DevicePort::name).toList();
    Profile next = profile;
    for (Map.Entry<String, ?> given : typed.entrySet()) {
      if (!names.contains(given.getKey())) {
        throw new RefusedException(
            "the profile has no port %s; %s",
            Messages.quote(given.getKey()), Messages.suggest(given.getKey(), names));
      }
      DevicePort port = ports.get(names.indexOf(given.getKey()));
      next = next.merge(port.id(), Map.of(port.key(), String.valueOf(given.getValue())));
      demoEmulators.noteReal(next.entry(port.id()));
    }
    return next;
  }

  @Override
  public Outcome switchTo(
      String name, Optional<Path> model, Map<String, ?> ports, Consent consent) {
    Profile read = withPorts(profiles.read(name), ports);
    Profile next = model.map(file -> Branches.withModel(read, file.toString())).orElse(read);
    return change(Kind.SWITCH, old -> Edits.awaitingModel(next), consent, model);
  }

  @Override
  public Outcome use(Path model, boolean withItsStages, Consent consent) {
    Optional<Profile> trained =
        withItsStages ? Optional.of(ModelFile.read(model).profile()) : Optional.empty();
    return change(
        Kind.OTHER,
        now ->
            Branches.withModel(
                trained.map(own -> Edits.withStagesOf(now, own)).orElse(now), model.toString()),
        consent);
  }

  @Override
  public Outcome undo(Consent consent) {
    return change(
        Kind.UNDO,
        now ->
            history
                .previous()
                .map(demoEmulators::plain)
                .orElseThrow(
                    () -> new RefusedException("there is no change to undo; make one first")),
        consent);
  }

  @Override
  public Outcome replay(Path recording, Consent consent) {
    // The engine keeps a source whose settings are the same, even at its end. The same file under
    // another spelling is a new source, so it starts again and waits to be armed.
    Path file = recording.toAbsolutePath();
    Path respelt = file.resolveSibling(".").resolve(file.getFileName());
    return change(
        Kind.OTHER,
        now -> Edits.replaying(now, Edits.replayed(now).equals(Optional.of(file)) ? respelt : file),
        consent);
  }

  @Override
  public Outcome returnToLive(Consent consent) {
    return change(
        Kind.RETURN,
        now -> {
          if (Edits.replayed(now).isEmpty() || history.live().isEmpty()) {
            throw new RefusedException(
                "no replay has displaced a live source; to change the source, switch profile");
          }
          return live(now);
        },
        consent);
  }

  @Override
  public List<Profiles.Listed> profiles() {
    return profiles.list();
  }

  @Override
  public synchronized Path save(String name, String summary, boolean overwrite) {
    history.catchUp(engine::profile);
    Profile plain = live(demoEmulators.plain(running()));
    Path simulated = profiles.home().resolve("demo").toAbsolutePath();
    for (Entry wirer : Edits.wirers(plain)) {
      Map<String, Object> settings = new LinkedHashMap<>(wirer.settings());
      // Whether to wait for a calibration is for each run to say.
      settings.remove(Edits.CALIBRATE);
      if (Edits.path(wirer, Edits.MODEL).map(model -> model.startsWith(simulated)).orElse(true)) {
        settings.remove(Edits.MODEL);
      }
      plain = plain.with(new Entry(wirer.type(), wirer.id(), settings));
    }
    return profiles.save(plain, name, summary, overwrite);
  }

  @Override
  public Demos.Emulated emulate(Profile profile, Set<String> real) {
    return demoEmulators.begin(profile, real);
  }

  /** With the source that a replay displaced, and the model too if the replay went without it. */
  private Profile live(Profile now) {
    Optional<Profile> last = history.live().map(demoEmulators::plain);
    if (Edits.replayed(now).isEmpty() || last.isEmpty()) {
      return now;
    }
    Entry source = last.get().entry(Edits.sourceId(last.get()));
    Profile back = now.with(new Entry(source.type(), Edits.sourceId(now), source.settings()));
    return Edits.path(last.get().pipeline(), Edits.MODEL)
        .filter(model -> Edits.path(now.pipeline(), Edits.MODEL).isEmpty())
        .map(model -> back.merge(back.pipeline().id(), Map.of(Edits.MODEL, model.toString())))
        .filter(this::checks)
        .orElse(back);
  }

  private Outcome change(Kind kind, UnaryOperator<Profile> edit, Consent consent) {
    return change(kind, edit, consent, Optional.empty());
  }

  /** A model that the person has {@code named} is used whoever's it is. */
  private synchronized Outcome change(
      Kind kind, UnaryOperator<Profile> edit, Consent consent, Optional<Path> named) {
    history.catchUp(engine::profile);
    Profile running = running();
    Profile edited = edit.apply(demoEmulators.plain(running));
    List<Path> others = new ArrayList<>(modelsOfOthers(kind, running, edited));
    named.ifPresent(others::remove);
    if (!others.isEmpty() && !consent.calibrate() && kind != Kind.RETURN) {
      String owner = new Shelves(profiles.home()).ownerOf(others.get(0));
      String misfit = "the model %s belongs to %s, who is not the participant; go without it";
      return new Outcome(
          false,
          misfit.formatted(Messages.quote(Shelves.shownName(others.get(0))), Messages.quote(owner)),
          List.of());
    }
    Profile own = ProfileModels.without(edited, others::contains);
    Profile plain = consent.calibrate() ? Edits.uncalibrated(own) : own;
    try {
      Profile next = demoEmulators.point(running, plain, kind == Kind.TYPED);
      List<String> raises = engine.increases(next).stream().map(Increase::sentence).toList();
      if (!consent.raises().containsAll(raises)) {
        return new Outcome(false, "", raises);
      }
      apply(kind, running, next);
      history.catchUp(engine::profile);
      return APPLIED;
    } catch (RefusedException refused) {
      // The caller shows it, so the status need not go on saying so.
      engine.report("");
      if (!lacksOnlyModel(plain)) {
        throw refused;
      }
      return new Outcome(false, String.valueOf(refused.getMessage()), List.of());
    } finally {
      history.undoing(false);
      demoEmulators.keepOnlyFor(engine.profile());
    }
  }

  /** Those that a stored profile would bring in, and that belong to someone not chosen. */
  private List<Path> modelsOfOthers(Kind kind, Profile running, Profile next) {
    Sitting now = sitting;
    String participant = now == null ? Shelves.GUEST : now.participant();
    if (kind == Kind.TYPED || kind == Kind.OTHER || participant.equals(Shelves.GUEST)) {
      return List.of();
    }
    Shelves shelves = new Shelves(profiles.home());
    return ProfileModels.all(next).stream()
        .filter(model -> !List.of("", participant).contains(shelves.ownerOf(model)))
        .filter(model -> kind == Kind.SWITCH || !ProfileModels.all(running).contains(model))
        .toList();
  }

  private void apply(Kind kind, Profile running, Profile next) {
    if (kind == Kind.SWITCH) {
      engine.replace(next);
    } else if (kind == Kind.UNDO && next.equals(running)) {
      history.drop();
    } else {
      engine.change(
          now -> {
            if (!now.equals(running)) {
              throw new RefusedException("the pipeline has just been changed elsewhere; try again");
            }
            history.undoing(kind == Kind.UNDO);
            return next;
          });
    }
  }

  private boolean lacksOnlyModel(Profile profile) {
    if (!checks(Edits.uncalibrated(profile))) {
      return false;
    }
    Plan plan = Plan.of(profile, catalog);
    return plan.wiring().model().isBlank()
        ? !plan.wiring().calibrate() && plan.decoding().stream().anyMatch(Part::isTrainable)
        : !checks(profile);
  }

  private boolean checks(Profile profile) {
    try {
      lab.check(profile);
      return true;
    } catch (RefusedException refused) {
      return false;
    }
  }

  private Profile running() {
    Profile running = engine.profile();
    if (running.entries().isEmpty()) {
      throw new RefusedException("no pipeline runs; start one with efferent run or demo");
    }
    return running;
  }
}

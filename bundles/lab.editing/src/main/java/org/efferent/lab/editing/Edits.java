package org.efferent.lab.editing;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.engine.assembly.Branch;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/** Changes to a profile that keep its entries and its wiring in step. They check no setting. */
public final class Edits {
  private static final String PYTHON = "efferent.decoder.python";

  /** The type of the source that plays a file. */
  public static final String REPLAY = "efferent.source.replay";

  static final String MODEL = "model";
  static final String CALIBRATE = "calibrate";
  private static final String SOURCE = "source";
  static final String WEARER = "wearer";
  private static final String ACTUATORS = "actuators";
  private static final String DSP = "dsp";
  private static final String DECODER = "decoder";
  private static final String CONTROL = "control";
  private static final String SPARES = "spares";
  private static final List<String> LISTS = List.of(DSP, CONTROL, ACTUATORS);
  private static final List<String> NAMING =
      List.of(SOURCE, DSP, DECODER, SPARES, "shadows", CONTROL, ACTUATORS);

  private Edits() {}

  /** With a new stage, at a position in one of the {@link #places}. */
  public static Profile add(Profile profile, Entry stage, String place, int index) {
    requireFree(profile, stage.id());
    return move(profile.with(stage), stage.id(), place, index);
  }

  /** With a stage at a position in a place. A source or decoder that it displaces is a spare. */
  public static Profile move(Profile profile, String id, String place, int index) {
    Map<String, List<String>> places = places(profile);
    if (!places.containsKey(place)) {
      throw new RefusedException(
          "there is no place %s; %s",
          Messages.quote(place), Messages.suggest(place, places.keySet()));
    }
    requireMovable(profile, id);
    Profile moved = profile;
    for (String list : LISTS) {
      List<String> before = places.getOrDefault(list, List.of());
      List<String> ids = new ArrayList<>(before);
      ids.remove(id);
      if (list.equals(place)) {
        ids.add(Math.max(0, Math.min(index, ids.size())), id);
      }
      if (!ids.equals(before)) {
        moved = moved.merge(owner(profile, list), Map.of(list, ids));
      }
    }
    boolean single = place.equals(SOURCE) || place.equals(DECODER);
    return single ? moved.merge(profile.pipeline().id(), Map.of(place, id)) : moved;
  }

  /** Without a stage, nor any mention of it in the pipeline or a branch. */
  public static Profile remove(Profile profile, String id) {
    requireMovable(profile, id);
    return rewire(profile, id, List.of()).without(id);
  }

  /** With another stage in the place of one. It may have another id. */
  public static Profile replace(Profile profile, String id, Entry stage) {
    Entry old = profile.entry(id);
    if (stage.id().equals(id)) {
      return profile.with(stage);
    }
    requireFree(profile, stage.id());
    Profile replaced =
        new Profile(profile.entries().stream().map(e -> e.equals(old) ? stage : e).toList());
    return id.equals(sourceId(profile))
        ? replaced.merge(replaced.pipeline().id(), Map.of(SOURCE, stage.id()))
        : rewire(replaced, id, List.of(stage.id()));
  }

  /** With no model, running its source until one is calibrated. */
  public static Profile uncalibrated(Profile profile) {
    return Branches.withModel(profile, "").merge(profile.pipeline().id(), Map.of(CALIBRATE, true));
  }

  /** If it has no model, it runs its source until one is calibrated. */
  public static Profile awaitingModel(Profile profile) {
    Entry pipeline = profile.pipeline();
    return path(pipeline, MODEL).isPresent() || pipeline.settings().containsKey(CALIBRATE)
        ? profile
        : profile.merge(pipeline.id(), Map.of(CALIBRATE, true));
  }

  /** With a file in the place of the source. */
  public static Profile replaying(Profile profile, Path recording) {
    Map<String, Object> settings = Map.of("file", recording.toAbsolutePath().toString());
    return profile.with(new Entry(REPLAY, sourceId(profile), settings));
  }

  /** The file that the source plays, if it is a replay. */
  public static Optional<Path> replayed(Profile profile) {
    return profile
        .find(sourceId(profile))
        .filter(source -> source.type().equals(REPLAY))
        .flatMap(source -> path(source, "file"));
  }

  /** The id of the source. */
  public static String sourceId(Profile profile) {
    return profile.pipeline().settings().getOrDefault(SOURCE, SOURCE).toString();
  }

  /** With the path of every model absolute, counting from a folder. */
  public static Profile anchor(Profile profile, Path folder) {
    Profile anchored = profile;
    for (Entry entry : wirers(profile)) {
      Optional<String> model =
          path(entry, MODEL).map(path -> folder.resolve(path).toAbsolutePath().toString());
      anchored =
          model.isEmpty() ? anchored : anchored.merge(entry.id(), Map.of(MODEL, model.get()));
    }
    return anchored;
  }

  /** The path that a setting holds, if it holds any. */
  public static Optional<Path> path(Entry entry, String key) {
    if (!(entry.settings().get(key) instanceof String text) || text.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(text));
    } catch (InvalidPathException invalid) {
      throw new RefusedException(
          "%s: %s %s cannot be a path; correct it", entry.id(), key, Messages.quote(text));
    }
  }

  /** The ids in each place, as the signal meets them. A branch in use lends its own. */
  public static Map<String, List<String>> places(Profile profile) {
    Wiring wiring = Settings.bind(Wiring.class, profile.pipeline().settings());
    Optional<Branch> branch = branchInUse(profile);
    Map<String, List<String>> places = new LinkedHashMap<>();
    places.put(SOURCE, List.of(wiring.source()));
    places.put(
        DSP,
        Stream.of(branch.map(Branch::dsp).orElse(new String[] {"same"}))
            .flatMap(id -> id.equals("same") ? Stream.of(wiring.dsp()) : Stream.of(id))
            .toList());
    places.put(DECODER, List.of(branch.map(Branch::decoder).orElse(wiring.decoder())));
    places.put(CONTROL, List.of(wiring.control()));
    places.put(ACTUATORS, List.of(wiring.actuators()));
    List<String> spares = new ArrayList<>(profile.entries().stream().map(Entry::id).toList());
    spares.remove(profile.pipeline().id());
    places.values().forEach(spares::removeAll);
    places.put(SPARES, spares);
    return places;
  }

  /** With the stages, model and shadows of another profile between its own devices. */
  public static Profile withTrainedStagesOf(Profile profile, Profile other) {
    Map<String, Object> wiring =
        new HashMap<>(Settings.complete(Wiring.class, other.pipeline().settings()));
    wiring.keySet().retainAll(List.of(MODEL, "shadows"));
    return betweenDevices(profile, other).merge(profile.pipeline().id(), wiring);
  }

  /** With the stages of a model's profile between its own devices. It brings in no code. */
  static Profile withStagesOf(Profile profile, Profile other) {
    for (Entry entry : other.entries()) {
      if (entry.type().equals(PYTHON) && !profile.entries().contains(entry)) {
        throw new RefusedException(
            "the model's stage %s would run Python code; if you trust the model, switch to a"
                + " profile that names that decoder",
            Messages.quote(entry.id()));
      }
    }
    return betweenDevices(profile, other);
  }

  private static Profile betweenDevices(Profile profile, Profile other) {
    List<Entry> theirs = devices(other);
    List<Entry> entries = new ArrayList<>(devices(profile));
    profile.find(WEARER).filter(wearer -> !entries.contains(wearer)).ifPresent(entries::add);
    other.entries().stream()
        .filter(e -> !theirs.contains(e) && !e.id().equals(WEARER) && !e.equals(other.pipeline()))
        .forEach(entries::add);
    Map<String, Object> wiring =
        new HashMap<>(Settings.complete(Wiring.class, other.pipeline().settings()));
    wiring.keySet().retainAll(List.of(DSP, DECODER, CONTROL, SPARES));
    wiring.put("shadows", List.of());
    entries.add(profile.pipeline().merge(wiring));
    return new Profile(entries);
  }

  /** The model in use, which is a branch's own if that is in use. */
  static Optional<Path> model(Profile profile) {
    return branchInUse(profile)
        .flatMap(branch -> path(profile.entry(Branches.inUse(profile)), MODEL))
        .or(() -> path(profile.pipeline(), MODEL));
  }

  /** The source and the actuators. */
  static List<Entry> devices(Profile profile) {
    Map<String, List<String>> places = places(profile);
    return Stream.of(SOURCE, ACTUATORS)
        .flatMap(place -> places.getOrDefault(place, List.of()).stream())
        .flatMap(id -> profile.find(id).stream())
        .toList();
  }

  /** The pipeline entry and the branches. */
  static List<Entry> wirers(Profile profile) {
    Entry pipeline = profile.pipeline();
    return profile.entries().stream()
        .filter(entry -> entry.equals(pipeline) || entry.type().equals(Branches.TYPE))
        .toList();
  }

  private static Optional<Branch> branchInUse(Profile profile) {
    return profile
        .find(Branches.inUse(profile))
        .filter(entry -> entry.type().equals(Branches.TYPE))
        .map(entry -> Settings.bind(Branch.class, entry.settings()));
  }

  private static String owner(Profile profile, String list) {
    boolean ownDsp =
        branchInUse(profile).filter(b -> !List.of(b.dsp()).equals(List.of("same"))).isPresent();
    return ownDsp && list.equals(DSP) ? Branches.inUse(profile) : profile.pipeline().id();
  }

  private static Profile rewire(Profile profile, String id, List<String> instead) {
    Profile rewired = profile;
    for (Entry wirer : wirers(profile)) {
      for (String key : NAMING) {
        Object value = wirer.settings().get(key);
        if (value instanceof List<?> ids && ids.contains(id)) {
          List<String> changed =
              ids.stream()
                  .flatMap(
                      other -> id.equals(other) ? instead.stream() : Stream.of(other.toString()))
                  .toList();
          rewired = rewired.merge(wirer.id(), Map.of(key, changed));
        } else if (id.equals(value)) {
          if (instead.isEmpty()) {
            throw new RefusedException(
                "%s is the %s of %s; change or remove that first", id, key, wirer.id());
          }
          rewired = rewired.merge(wirer.id(), Map.of(key, instead.get(0)));
        }
      }
    }
    return rewired;
  }

  private static void requireMovable(Profile profile, String id) {
    if (profile.entry(id).equals(profile.pipeline())
        || id.equals(sourceId(profile))
        || id.equals(Branches.inUse(profile))) {
      throw new RefusedException("the pipeline cannot run without %s where it is; replace it", id);
    }
  }

  private static void requireFree(Profile profile, String id) {
    if (profile.find(id).isPresent()) {
      throw new RefusedException("the id %s is taken; choose another", id);
    }
  }
}

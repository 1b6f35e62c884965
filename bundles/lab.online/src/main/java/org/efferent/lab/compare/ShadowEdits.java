package org.efferent.lab.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.engine.assembly.Branch;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Shelves;
import org.efferent.support.Messages;

/** The edits of a profile that change which decoders are shadows, and which one is in use. */
final class ShadowEdits {
  private static final String SHADOWS = "shadows";

  /** What the id of a branch that was made here begins with; it goes when its shadow does. */
  private static final String MADE = "model-";

  private ShadowEdits() {}

  static List<String> shadows(Profile profile) {
    return List.of(wiring(profile).shadows());
  }

  static Profile add(Profile profile, String id) {
    if (id.equals(Branches.inUse(profile)) || shadows(profile).contains(id)) {
      throw new RefusedException("%s is running already; choose another", Messages.quote(id));
    }
    return withShadows(
        profile,
        Stream.concat(shadows(profile).stream(), Stream.of(profile.entry(id).id())).toList());
  }

  /**
   * Adds a shadow that runs a model file.
   *
   * @param trained the profile that the model was trained with
   * @param holds whether the model has what the stage with an id learnt
   */
  static Profile add(Profile profile, Path model, Profile trained, Predicate<String> holds) {
    String path = model.toString();
    Optional<String> known =
        profile.entries().stream()
            .map(Entry::id)
            .filter(id -> branch(profile, id).filter(b -> b.model().equals(path)).isPresent())
            .findFirst();
    if (known.isPresent()) {
      return add(profile, known.get());
    }
    String decoder =
        Stream.of(decoderStage(trained), decoderStage(profile))
            .filter(holds.and(id -> profile.find(id).isPresent()))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s was trained for another profile; switch to that profile to use it",
                        Messages.quote(nameOf(path))));
    int number = 1;
    while (profile.find(MADE + number).isPresent()) {
      number++;
    }
    Entry branch =
        new Entry(Branches.TYPE, MADE + number, Map.of("decoder", decoder, "model", path));
    return add(profile.with(branch), branch.id());
  }

  static Profile remove(Profile profile, String id) {
    List<String> shadows = new ArrayList<>(shadows(profile));
    shadows.remove(place(shadows, id));
    boolean made =
        id.matches(MADE + "\\d+")
            && branch(profile, id).isPresent()
            && !id.equals(Branches.inUse(profile))
            && !List.of(wiring(profile).spares()).contains(id);
    return withShadows(made ? profile.without(id) : profile, shadows);
  }

  /** The shadow and the decoder in use change places. */
  static Profile promote(Profile profile, String id) {
    List<String> shadows = new ArrayList<>(shadows(profile));
    shadows.set(place(shadows, id), Branches.inUse(profile));
    return withShadows(Branches.using(profile, id), shadows.stream().distinct().toList());
  }

  /** The name of a branch's own model; empty for anything else. */
  static String modelOf(Profile profile, String id) {
    return branch(profile, id).map(branch -> nameOf(branch.model())).orElse("");
  }

  /** Whether whatever is in both profiles is set the same, but for who is in use or a shadow. */
  static boolean sameStages(Profile one, Profile other) {
    return one.entries().stream()
        .allMatch(a -> other.find(a.id()).map(b -> bare(a).equals(bare(b))).orElse(true));
  }

  private static Entry bare(Entry entry) {
    return entry.type().equals(Profile.PIPELINE)
        ? entry.merge(Map.of("decoder", "", SHADOWS, ""))
        : entry;
  }

  private static int place(List<String> shadows, String id) {
    if (!shadows.contains(id)) {
      throw new RefusedException("%s is not a shadow; add it as one first", Messages.quote(id));
    }
    return shadows.indexOf(id);
  }

  private static String nameOf(String path) {
    return Shelves.nameOf(path.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.model$", ""));
  }

  private static String decoderStage(Profile profile) {
    String id = Branches.inUse(profile);
    return branch(profile, id).map(Branch::decoder).orElse(id);
  }

  private static Optional<Branch> branch(Profile profile, String id) {
    return profile
        .find(id)
        .filter(entry -> entry.type().equals(Branches.TYPE))
        .map(entry -> Settings.bind(Branch.class, entry.settings()));
  }

  private static Wiring wiring(Profile profile) {
    return Settings.bind(Wiring.class, profile.pipeline().settings());
  }

  private static Profile withShadows(Profile profile, List<String> shadows) {
    return profile.merge(profile.pipeline().id(), Map.of(SHADOWS, shadows));
  }
}

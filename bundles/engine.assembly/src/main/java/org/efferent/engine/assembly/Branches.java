package org.efferent.engine.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.api.Settings;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/** What the {@link Branch} entries of a profile make of its pipeline. */
public final class Branches {
  /** The type of a branch entry. */
  public static final String TYPE = "efferent.branch";

  static final String SAME = "same";

  private static final String DECODER = "decoder";
  private static final String MODEL = "model";

  private Branches() {}

  /** The id that the pipeline entry names as its decoder, which may be a branch's. */
  public static String inUse(Profile profile) {
    return String.valueOf(profile.pipeline().settings().getOrDefault(DECODER, ""));
  }

  /** As {@link #inUse}, but a branch that was made to compare a model goes by its decoder's id. */
  public static String nameInUse(Profile profile) {
    String id = inUse(profile);
    return find(profile, id)
        .filter(branch -> id.matches("model-\\d+"))
        .map(Branch::decoder)
        .orElse(id);
  }

  /** The profile with another decoder or branch in use. */
  public static Profile using(Profile profile, String id) {
    return profile.merge(profile.pipeline().id(), Map.of(DECODER, id));
  }

  /** The profile with a model for the pipeline, which a branch in use then shares. */
  public static Profile withModel(Profile profile, String model) {
    Profile changed = profile.merge(profile.pipeline().id(), Map.of(MODEL, model));
    String id = inUse(profile);
    return find(profile, id).isPresent() ? changed.merge(id, Map.of(MODEL, "")) : changed;
  }

  /**
   * The plans that training must fit besides this one's own stages and spares: those of the
   * branches that share its model, and of the spares that lie behind other DSP than is in use.
   */
  public static List<Plan> toTrain(Plan plan, Catalog catalog) {
    boolean aside = hasOwnDsp(plan.profile(), inUse(plan.profile()));
    return plan.wantedSpares().stream()
        .filter(
            spare ->
                find(plan.profile(), spare.id())
                    .map(branch -> branch.model().isBlank())
                    .orElse(aside && spare.isTrainable()))
        .map(spare -> Plan.of(using(plan.profile(), spare.id()), catalog))
        .toList();
  }

  /** The pipeline's settings, with those of a branch in use in their place. */
  public static Wiring wiring(Profile profile) {
    return wiring(profile, profile.pipeline().settings());
  }

  static Wiring wiring(Profile profile, Map<String, Object> pipeline) {
    Map<String, Object> settings = new HashMap<>(pipeline);
    String id = inUse(profile);
    find(profile, id)
        .ifPresent(
            branch -> {
              settings.put(DECODER, branch.decoder());
              if (!branch.model().isBlank()) {
                settings.put(MODEL, branch.model());
              }
              settings.put("dsp", dsp(branch, Settings.bind(Wiring.class, pipeline)));
            });
    return Settings.bind(Wiring.class, settings);
  }

  private static List<String> dsp(Branch branch, Wiring pipeline) {
    return Stream.of(branch.dsp())
        .flatMap(id -> id.equals(SAME) ? Stream.of(pipeline.dsp()) : Stream.of(id))
        .toList();
  }

  /** Refuses a branch that names what is not in the profile, or another branch. */
  static void check(Profile profile) {
    for (Entry entry : profile.entries()) {
      try {
        for (String id : find(profile, entry.id()).map(Branches::stages).orElse(List.of())) {
          if (profile.entry(id).type().equals(TYPE)) {
            throw new RefusedException("%s is a branch too; name its stages instead", id);
          }
        }
      } catch (RefusedException refused) {
        throw refused.in(entry.id());
      }
    }
  }

  /**
   * Whether an id is that of a branch whose decoder sees other input than the pipeline's DSP gives.
   */
  static boolean hasOwnDsp(Profile profile, String id) {
    return find(profile, id)
        .filter(branch -> !List.of(branch.dsp()).equals(List.of(SAME)))
        .isPresent();
  }

  /** The stages that are trained within a branch, rather than as spares. */
  static List<String> trainedWithin(Profile profile) {
    return profile.entries().stream()
        .filter(entry -> hasOwnDsp(profile, entry.id()))
        .flatMap(entry -> find(profile, entry.id()).stream())
        .filter(branch -> branch.model().isBlank())
        .flatMap(branch -> stages(branch).stream())
        .toList();
  }

  static Optional<Branch> find(Profile profile, String id) {
    return profile
        .find(id)
        .filter(entry -> entry.type().equals(TYPE))
        .map(entry -> Settings.bind(Branch.class, entry.settings()));
  }

  private static List<String> stages(Branch branch) {
    List<String> ids = new ArrayList<>(List.of(branch.dsp()));
    ids.removeIf(SAME::equals);
    ids.add(branch.decoder());
    return ids;
  }
}

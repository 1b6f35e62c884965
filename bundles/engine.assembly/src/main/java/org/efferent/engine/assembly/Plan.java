package org.efferent.engine.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.Kind;
import org.efferent.api.Limb;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.device.Actuator;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/**
 * A profile whose every id, type and setting has been checked.
 *
 * @param profile as given, with each value in its setting's own type
 * @param wiring the pipeline entry's settings, with those of a branch in use in their place
 * @param source where samples come from
 * @param dsp the stages before the decoder
 * @param decoder the one in use
 * @param control the stages after it
 * @param actuators those that follow the commands
 * @param spares the stages that the pipeline leaves out, such as other decoders
 * @param pose what turns decisions into commands if the control stages do not, if it is installed
 */
public record Plan(
    Profile profile,
    Wiring wiring,
    Part source,
    List<Part> dsp,
    Part decoder,
    List<Part> control,
    List<Part> actuators,
    List<Part> spares,
    Optional<Part> pose) {

  private static final String POSE = "efferent.control.pose";
  private static final String ALL = "all";
  private static final int MOST_SHADOWS = 8;

  /** Checks a profile, or refuses it. */
  public static Plan of(Profile profile, Catalog catalog) {
    return of(profile, catalog, Profile.EMPTY);
  }

  /**
   * Checks a profile that replaces another. A spare that was there before may have lost its bundle:
   * that must not keep the user from swapping to a decoder that still works.
   */
  public static Plan of(Profile profile, Catalog catalog, Profile before) {
    Part pipeline = Part.of(profile.pipeline(), catalog);
    profile.entries().stream()
        .filter(entry -> entry.type().equals(Branches.TYPE))
        .forEach(entry -> Part.of(entry, catalog));
    Branches.check(profile);
    Wiring wiring = Branches.wiring(profile, pipeline.settings());
    statedLayout(pipeline.id(), wiring);
    try {
      Limb.of(wiring.limb());
    } catch (RefusedException refused) {
      throw refused.in(pipeline.id());
    }
    Slots slots = new Slots(profile, catalog, pipeline.id());
    Part source = slots.take("source", wiring.source(), Part::isSource, "source");
    source.members().forEach(member -> slots.left.remove(member.id()));
    List<Part> dsp = slots.takeAll("dsp", wiring.dsp(), Part::isProcessing, "DSP stage");
    Part decoder = slots.take("decoder", wiring.decoder(), Part::isProcessing, "decoder");
    List<Part> control =
        slots.takeAll("control", wiring.control(), Part::isProcessing, "control stage");
    List<Part> actuators =
        slots.takeAll(
            "actuators",
            wiring.actuators(),
            p -> p.type().service() instanceof Actuator,
            "actuator");
    List<Part> spares = new ArrayList<>();
    for (Entry entry : slots.left.values()) {
      if (slots.members.areInstalled(entry) || !before.entries().contains(entry)) {
        spares.add(slots.members.bind(entry));
      }
    }
    Arrays.stream(wiring.spares())
        .filter(id -> !id.equals(ALL))
        .forEach(id -> slots.requireKnown("spares", id));
    Arrays.stream(wiring.shadows()).forEach(id -> slots.requireKnown("shadows", id));
    if (wiring.shadows().length > MOST_SHADOWS) {
      throw new RefusedException(
          "%s: shadows may list %d ids; remove some", pipeline.id(), MOST_SHADOWS);
    }
    Optional<Part> pose =
        catalog
            .find(POSE)
            .map(type -> new Part("default-pose", type, type.complete(Map.of())))
            .map(slots.members::withLimb);
    Profile typed = new Profile(profile.entries().stream().map(e -> typed(e, catalog)).toList());
    return new Plan(typed, wiring, source, dsp, decoder, control, actuators, spares, pose);
  }

  /** The entries that the pipeline leaves out, bound to the types that are installed now. */
  public List<Part> sparesIn(Catalog catalog) {
    List<String> wired =
        Stream.of(List.of(source, decoder), source.members(), dsp, control, actuators)
            .flatMap(List::stream)
            .map(Part::id)
            .toList();
    Members members = new Members(profile, catalog);
    return profile.entries().stream()
        .filter(entry -> !wired.contains(entry.id()) && !entry.type().equals(Profile.PIPELINE))
        .filter(entry -> !entry.id().equals(Branches.inUse(profile)))
        .filter(members::areInstalled)
        .map(members::bind)
        .toList();
  }

  /** The joints and movements that the profile works with. */
  public Limb limb() {
    return Limb.of(wiring.limb());
  }

  /** The spares to train on what reaches the decoder in use. */
  public List<Part> sparesToTrain() {
    return Branches.hasOwnDsp(profile, Branches.inUse(profile))
        ? List.of()
        : wantedSpares().stream().filter(Part::isTrainable).toList();
  }

  /** Those that the pipeline wants ready. A combiner's or branch's stages are trained within it. */
  List<Part> wantedSpares() {
    List<String> named = Stream.of(wiring.spares(), wiring.shadows()).flatMap(Stream::of).toList();
    List<String> within = new ArrayList<>(Branches.trainedWithin(profile));
    within.add(Branches.inUse(profile));
    Stream.concat(decoding().stream(), spares.stream())
        .forEach(part -> part.members().forEach(member -> within.add(member.id())));
    return spares.stream()
        .filter(s -> named.contains(s.id()) || (named.contains(ALL) && !within.contains(s.id())))
        .toList();
  }

  /** Whether it only runs its source until a model has been calibrated. */
  public boolean awaitsModel() {
    return wiring.calibrate()
        && wiring.model().isBlank()
        && decoding().stream().anyMatch(Part::isTrainable);
  }

  /** Opens the stages from samples to decisions with fresh state, or refuses. */
  public Chain openDecoding(Signal samples, Model model) {
    Chain chain = Chain.supervised(decoding(), samples, model, wiring);
    try {
      requireDecisions(chain.output());
      return chain;
    } catch (RefusedException refused) {
      chain.close();
      throw refused;
    }
  }

  /**
   * How these picked electrodes lie, or a refusal. The source's word counts only if they are as
   * many as its own.
   */
  public ElectrodeLayout layoutOf(Signal electrodes) {
    String pipeline = profile.pipeline().id();
    ElectrodeLayout stated = statedLayout(pipeline, wiring);
    if (!stated.fits(electrodes.width())) {
      throw new RefusedException(
          "%s: layout is %s, and there are %d electrodes; correct it, or select as many",
          pipeline, stated, electrodes.width());
    }
    if (!stated.equals(ElectrodeLayout.UNSTATED)) {
      return stated;
    }
    try {
      ElectrodeLayout own = source.layout();
      return own.equals(stated) || source.signal().width() == electrodes.width() ? own : stated;
    } catch (RefusedException notSetUp) {
      // Training from files needs no working source.
      return stated;
    }
  }

  private static ElectrodeLayout statedLayout(String pipeline, Wiring wiring) {
    try {
      return ElectrodeLayout.parse(wiring.layout());
    } catch (RefusedException refused) {
      throw refused.in(pipeline);
    }
  }

  /** The same plan for streams that are one gesture each, or a refusal. */
  public Plan whole() {
    return new Plan(
        profile,
        wiring,
        source,
        WholeStreamSegmenter.in(dsp),
        decoder,
        control,
        actuators,
        spares,
        pose);
  }

  /** The same plan with only the stages that the pipeline names. */
  public Plan withoutSpares() {
    return new Plan(profile, wiring, source, dsp, decoder, control, actuators, List.of(), pose);
  }

  /** The stages from the source's samples to decisions. */
  public List<Part> decoding() {
    return Stream.concat(dsp.stream(), Stream.of(decoder)).toList();
  }

  /** Refuses a decoder that gives something other than decisions. */
  public void requireDecisions(Signal output) {
    if (!output.kind().isDecision()) {
      throw new RefusedException(
          "%s: it gives %s, so it is no decoder; name a decoder in the pipeline's decoder setting",
          decoder.id(), output);
    }
  }

  /** The control stages for these decisions, ending in one that gives commands. */
  public List<Part> controlFor(Signal decisions) {
    Signal signal = decisions;
    for (Part part : control) {
      if (part.isTrainable()) {
        throw new RefusedException(
            "%s: a stage that needs training cannot follow the decoder; move it to dsp", part.id());
      }
      signal = part.preview(signal, decisions);
    }
    if (signal.kind() == Kind.COMMAND) {
      return control;
    }
    Part last =
        pose.orElseThrow(
            () ->
                new RefusedException(
                    "nothing turns decisions into commands; start the bundle that supplies %s",
                    POSE));
    return Stream.concat(control.stream(), Stream.of(last)).toList();
  }

  private static Entry typed(Entry entry, Catalog catalog) {
    Map<String, Object> settings = new LinkedHashMap<>(entry.settings());
    catalog
        .find(entry.type())
        .map(type -> type.complete(entry.settings()))
        .ifPresent(complete -> settings.replaceAll(complete::getOrDefault));
    return new Entry(entry.type(), entry.id(), settings);
  }

  /** Hands each entry to at most one place in the pipeline. */
  private static final class Slots {
    private final Profile profile;
    private final Members members;
    private final String pipeline;
    private final Map<String, Entry> left = new LinkedHashMap<>();

    Slots(Profile profile, Catalog catalog, String pipeline) {
      this.profile = profile;
      members = new Members(profile, catalog);
      this.pipeline = pipeline;
      profile.entries().forEach(entry -> left.put(entry.id(), entry));
      left.remove(pipeline);
    }

    void requireKnown(String key, String id) {
      if (profile.find(id).isEmpty()) {
        throw unknown(key, id);
      }
    }

    private RefusedException unknown(String key, String id) {
      return new RefusedException(
          "%s: %s names %s, which is not in the profile; %s",
          pipeline, key, Messages.quote(id), Messages.suggest(id, left.keySet()));
    }

    List<Part> takeAll(String key, String[] ids, Predicate<Part> fits, String role) {
      return Arrays.stream(ids).map(id -> take(key, id, fits, role)).toList();
    }

    Part take(String key, String id, Predicate<Part> fits, String role) {
      Entry entry = left.remove(id);
      if (entry == null && profile.find(id).isPresent()) {
        throw new RefusedException(
            "%s: %s names %s, which has another place in the pipeline; use each id once",
            pipeline, key, id);
      }
      if (entry == null) {
        throw unknown(key, id);
      }
      Part part = members.bind(entry);
      if (!fits.test(part)) {
        throw new RefusedException(
            "%s: %s names %s, whose type %s is no %s; name another id",
            pipeline, key, id, entry.type(), role);
      }
      return part;
    }
  }
}

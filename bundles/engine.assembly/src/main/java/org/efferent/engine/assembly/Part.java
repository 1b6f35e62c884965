package org.efferent.engine.assembly;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.efferent.api.Allowance;
import org.efferent.api.Clock;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Segmentation;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.Transform;
import org.efferent.api.device.Acquisition;
import org.efferent.api.device.Actuator;
import org.efferent.api.device.Drive;
import org.efferent.api.device.Limits;
import org.efferent.api.device.Source;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Member;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.dose.PatternCheck;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/**
 * A profile entry bound to its installed type. Every call into a plug-in's type goes through here,
 * so that whatever it throws becomes a refusal that names the stage. Two parts are equal when one
 * could stand in for the other.
 *
 * @param id its id in the profile
 * @param type what makes it
 * @param settings every setting, given or default
 * @param members for a combiner, the parts that it is made of
 * @param revision as in {@link Trainable#revision}, when it was bound
 */
@SuppressWarnings("unchecked") // A type's settings are always bound from its own class.
public record Part(
    String id, StageType type, Map<String, Object> settings, List<Part> members, String revision) {
  /** A part at its present revision. */
  public Part(String id, StageType type, Map<String, Object> settings, List<Part> members) {
    this(id, type, settings, members, revisionOf(type, settings));
  }

  /** A part with no members. */
  public Part(String id, StageType type, Map<String, Object> settings) {
    this(id, type, settings, List.of());
  }

  /** Binds an entry without its members, or refuses its type or settings. */
  public static Part of(Entry entry, Catalog catalog) {
    try {
      StageType type = catalog.type(entry.type());
      return new Part(entry.id(), type, type.complete(entry.settings()));
    } catch (RefusedException refused) {
      throw refused.in(entry.id());
    }
  }

  private static String revisionOf(StageType type, Map<String, Object> settings) {
    try {
      return type.service() instanceof Trainable<?> trainable
          ? ((Trainable<Annotation>) trainable)
              .revision(Settings.bind(trainable.settings(), settings))
          : "";
    } catch (RuntimeException faulty) {
      // Whatever is wrong is refused, under the stage's id, when the stage is opened.
      return "";
    }
  }

  /** Binds a profile's entry with its members, or refuses. */
  public static Part in(Profile profile, String id, Catalog catalog) {
    return new Members(profile, catalog).bind(profile.entry(id));
  }

  /** The entry with every setting spelt out. */
  public Entry entry() {
    return new Entry(type.name(), id, settings);
  }

  /** Whether it needs a model. */
  public boolean isTrainable() {
    return type.service() instanceof Trainable;
  }

  /** Whether fitting it takes minutes. */
  public boolean trainsSlowly() {
    return (type.service() instanceof Trainable<?> trainable && trainable.trainsSlowly())
        || members.stream().anyMatch(Part::trainsSlowly);
  }

  /** This part, its members, and theirs. */
  public Stream<Part> withMembers() {
    return Stream.concat(Stream.of(this), members.stream().flatMap(Part::withMembers));
  }

  /** The ids that its settings name as members. */
  List<String> memberIds() {
    if (type.service() instanceof SourceCombiner) {
      return guarded(() -> ((SourceCombiner<Annotation>) type.service()).members(bound()));
    }
    return isTrainable() ? guarded(() -> trainable().members(bound())) : List.of();
  }

  /** Whether it gives samples. */
  public boolean isSource() {
    return type.service() instanceof Source;
  }

  /** Whether it can stand between source and actuators. */
  public boolean isProcessing() {
    return isTrainable() || type.service() instanceof Transform;
  }

  /** Whether it only picks electrodes. */
  public boolean picksElectrodes() {
    return type.service() instanceof Transform<?> transform && transform.picksElectrodes();
  }

  /** Whether it cuts out gestures. */
  public boolean cutsGestures() {
    return type.service() instanceof Transform<?> transform
        && transform.segmentation() == Segmentation.GESTURES;
  }

  /** What a source gives. */
  public Signal signal() {
    return guarded(() -> source().describe(bound()));
  }

  /** How a source's electrodes lie, if it knows. */
  ElectrodeLayout layout() {
    return guarded(() -> source().layout(bound()));
  }

  /** Whether a source plays back a recording. */
  public boolean replays() {
    return guarded(() -> source().replays());
  }

  /** A simulated source's training recordings. */
  public List<Recording> rehearsals() {
    return guarded(() -> source().rehearsals(bound()));
  }

  /** Opens a source's device. */
  public Acquisition acquire(Clock clock) throws IOException {
    return source().open(bound(), clock);
  }

  /** An actuator's limits, or a refusal if its own patterns are beyond them. */
  public Limits limits() {
    return guarded(
        () -> {
          Limits limits = actuator().describe(bound());
          limits.stimulation().ifPresent(PatternCheck::check);
          return limits;
        });
  }

  /** The numbers in its settings that bear on a wearer's dose. */
  public List<Allowance> allowances() {
    return guarded(() -> List.copyOf(((Stage<Annotation>) type.service()).allowances(bound())));
  }

  /** Opens an actuator's device. */
  public Drive drive(Clock clock) throws IOException {
    return actuator().open(bound(), clock);
  }

  /** Opens a stage that needs no training. */
  public Processor open(Signal input) {
    return guarded(() -> ((Transform<Annotation>) type.service()).open(bound(), input));
  }

  /** Opens a trained stage. */
  public Processor open(Signal input, Parameters fitted) {
    return guarded(() -> trainable().open(bound(), input, fitted));
  }

  /** What it would give, trained or not. */
  public Signal preview(Signal input, Signal truth) {
    if (isTrainable()) {
      return guarded(() -> trainable().preview(bound(), input, truth));
    }
    try (Processor processor = open(input)) {
      return processor.output();
    }
  }

  /** Trains it. */
  public Parameters fit(Training training) {
    return guarded(() -> trainable().fit(bound(), training));
  }

  /** Its line in a status. */
  public StageStatus status(String status, String reason, String output) {
    return new StageStatus(id, type.name(), status, reason, output, Map.of());
  }

  /** A refusal's message, less this stage's id in front. */
  public String reasonIn(RefusedException refused) {
    String message = String.valueOf(refused.getMessage());
    return message.startsWith(id + ": ") ? message.substring(id.length() + 2) : message;
  }

  /** The refusal for something that this stage threw. */
  public RefusedException failure(Throwable thrown) {
    if (thrown instanceof RefusedException refused) {
      return refused.in(id);
    }
    String fix =
        thrown instanceof OutOfMemoryError
            ? "use less data, or allow more memory with EFFERENT_JAVA_OPTS=-Xmx8g"
            : "use another stage, or correct the bundle that supplies " + type.name();
    RefusedException failure =
        new RefusedException("%s: it failed (%s); %s", id, Messages.cause(thrown), fix);
    failure.initCause(thrown);
    return failure;
  }

  private <T> T guarded(Supplier<T> call) {
    try {
      return call.get();
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException | Error thrown) {
      throw failure(thrown);
    }
  }

  private Annotation bound() {
    return Settings.bind(type.service().settings(), settings);
  }

  private Source<Annotation> source() {
    return members.isEmpty()
        ? (Source<Annotation>) type.service()
        : ((SourceCombiner<Annotation>) type.service()).with(members);
  }

  private Actuator<Annotation> actuator() {
    return (Actuator<Annotation>) type.service();
  }

  private Trainable<Annotation> trainable() {
    Trainable<Annotation> trainable = (Trainable<Annotation>) type.service();
    return members.isEmpty()
        ? trainable
        : trainable.with(members.stream().<Member>map(PartMember::new).toList());
  }
}

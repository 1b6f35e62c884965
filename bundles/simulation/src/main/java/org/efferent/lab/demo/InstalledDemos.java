package org.efferent.lab.demo;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.efferent.api.RefusedException;
import org.efferent.api.device.CueFollower;
import org.efferent.api.device.Emulator;
import org.efferent.api.device.Limits.Arming;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.EmulatedDevices;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Demos;
import org.efferent.lab.Disturbances;
import org.efferent.lab.training.ChildProcessRunner;
import org.efferent.lab.training.JobProgress;
import org.efferent.lab.training.JobRunner;
import org.efferent.lab.training.TrainingJob;
import org.efferent.simulation.SimulatedParticipant;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Demos with the stages and emulators that are installed. */
@Component
public final class InstalledDemos implements Demos {
  private final Catalog catalog;
  private final SimulatedParticipant participant;
  private final Optional<JobRunner> background;

  @Reference(policy = ReferencePolicy.DYNAMIC)
  private final List<Emulator> emulators = new CopyOnWriteArrayList<>();

  @SuppressWarnings("deprecation") // Older plug-ins still hear their cues.
  @Reference(policy = ReferencePolicy.DYNAMIC)
  private final List<CueFollower> followers = new CopyOnWriteArrayList<>();

  /** Called by the framework. */
  @Activate
  public InstalledDemos(
      @Reference Catalog catalog,
      @Reference SimulatedParticipant participant,
      BundleContext context) {
    this(catalog, participant, ChildProcessRunner.of(context));
  }

  /** Outside a framework, where no training process can be started. */
  public InstalledDemos(Catalog catalog) {
    this(catalog, new SimulatedParticipant(), Optional.empty());
  }

  private InstalledDemos(
      Catalog catalog, SimulatedParticipant participant, Optional<JobRunner> background) {
    this.participant = participant;
    this.background = background;
    this.catalog = catalog;
  }

  @Override
  public List<Recording> rehearsals(Profile profile) {
    Plan plan = Plan.of(profile, catalog);
    List<Recording> own = plan.source().rehearsals();
    return own.isEmpty() ? SubstituteSource.of(plan, catalog).rehearsals() : own;
  }

  @Override
  public String trainInBackground(Profile profile, Path model, Progress progress) {
    return background
        .orElseThrow(
            () -> new RefusedException("there is no launcher; start it with efferent demo"))
        .run(TrainingJob.onSimulatedWearer(profile), model, JobProgress.of(progress))
        .learnt();
  }

  @Override
  public Optional<Profile> quickStart(Profile profile) {
    Plan plan = Plan.of(profile, catalog);
    if (!plan.decoder().trainsSlowly()) {
      return Optional.empty();
    }
    List<String> quick =
        plan.sparesToTrain().stream().filter(spare -> !spare.trainsSlowly()).map(Part::id).toList();
    return quick.stream()
        .findFirst()
        .map(id -> profile.merge(profile.pipeline().id(), Map.of("decoder", id, "spares", quick)));
  }

  @Override
  public Emulated emulate(Profile profile, Set<String> real) {
    Plan plan = Plan.of(profile, catalog);
    EmulatedDevices devices =
        new EmulatedDevices(plan, emulators, real, () -> SubstituteSource.of(plan, catalog));
    List<String> ids = devices.ids();
    boolean harmless =
        plan.actuators().stream()
            .allMatch(a -> ids.contains(a.id()) || a.limits().arming() == Arming.AUTOMATIC);
    return new Running(devices.profile(), ids, harmless, devices);
  }

  @Override
  @SuppressWarnings("deprecation")
  public Tap relayCues(Engine engine) {
    return engine.observe(
        new Observer() {
          @Override
          public void cue(long index, Cue cue) {
            participant.cue(cue.label(), cue.targets());
            followers.forEach(follower -> follower.cue(cue.label(), cue.targets()));
          }
        });
  }

  @Override
  public int liveElectrodes() {
    return participant.electrodes();
  }

  @Override
  public Disturbances disturbances() {
    return participant.disturbances();
  }

  @Override
  public void disturb(Disturbances disturbances) {
    participant.disturb(disturbances);
  }

  private record Running(
      Profile profile, List<String> ids, boolean isHarmless, EmulatedDevices devices)
      implements Emulated {
    @Override
    public void close() {
      devices.close();
    }
  }
}

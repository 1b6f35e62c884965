package org.efferent.lab.calibration;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recordings;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Floor;
import org.efferent.lab.Lab;
import org.efferent.lab.Recorder;
import org.efferent.lab.Shelves;
import org.efferent.lab.StandIn;
import org.efferent.lab.training.ChildProcessRunner;
import org.efferent.lab.training.InProcessRunner;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Calibrates the engine's pipeline, and keeps what comes of it in the home folder. */
@Component
public final class GuidedCalibrations implements Calibrations {
  private static final int MOST_MODELS = 200;
  private static final long LEAVE_SECONDS = 5;
  private static final String MODEL = ".model";

  private final CalibrationServices services;
  private final LibraryWearers earlierWearers;
  private volatile @Nullable CalibrationSession session;
  private volatile @Nullable TrainedCalibration reopened;

  /** Called by the framework. */
  @Activate
  public GuidedCalibrations(
      @Reference Engine engine,
      @Reference Catalog catalog,
      @Reference Recorder recorder,
      @Reference Recordings recordings,
      @Reference Lab lab,
      @Reference Floor floor,
      @Reference StandIn standIn,
      BundleContext context) {
    this(
        new CalibrationServices(
            engine,
            catalog,
            recorder,
            recordings,
            ChildProcessRunner.of(context)
                .orElseGet(() -> new InProcessRunner(catalog, recordings, lab)),
            floor,
            new Shelves(Path.of(context.getProperty("efferent.home"))),
            Clock.SYSTEM,
            Executors.newSingleThreadExecutor(GuidedCalibrations::daemon),
            standIn));
  }

  /** Where no decoder ever stands in for another. */
  public GuidedCalibrations(
      Engine engine,
      Catalog catalog,
      Recorder recorder,
      Recordings recordings,
      Lab lab,
      Floor floor,
      BundleContext context) {
    this(engine, catalog, recorder, recordings, lab, floor, new StandIn(), context);
  }

  GuidedCalibrations(CalibrationServices services) {
    this.services = services;
    earlierWearers = new LibraryWearers(services, this::requireNoneUnderWay);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "efferent-calibration");
    thread.setDaemon(true);
    return thread;
  }

  /** Gives the recordings time to be labelled, and a training process time to be ended. */
  @Deactivate
  void deactivate() throws InterruptedException {
    cancel();
    if (services.worker() instanceof ExecutorService worker) {
      worker.shutdown();
      worker.awaitTermination(LEAVE_SECONDS, TimeUnit.SECONDS);
    }
  }

  @Override
  public Offer offer(String participant) {
    try {
      CalibrationOptions options = services.options();
      return new Offer(
          "",
          options.kinds().stream().map(TruthKind::word).toList(),
          options.gestures(),
          options.gloves().stream().map(Part::id).toList(),
          models(participant),
          options.decoded().isPresent() && !isStandingIn(),
          options.isPhysical(),
          options.isBrief());
    } catch (RefusedException refused) {
      return new Offer(
          Messages.cause(refused), List.of(), List.of(), List.of(), List.of(), false, false);
    }
  }

  private boolean isStandingIn() {
    Profile live = services.engine().profile();
    return !services.standIn().intended(live).equals(live);
  }

  @Override
  public List<String> gesturesOf(String participant, String model) {
    CalibrationOptions options = services.options();
    Protocol topUp =
        new Protocol(
            participant,
            "",
            "",
            List.of(),
            1,
            Protocol.Timing.USUAL,
            model,
            Protocol.GloveChoice.NONE);
    List<String> known = BaseModel.of(topUp, options, services.shelves()).gestures();
    return known.isEmpty() ? options.gestures() : known;
  }

  @Override
  public List<PastCalibration> past(String participant) {
    return CalibrationFiles.list(services.shelves(), participant);
  }

  @Override
  public synchronized void open(String participant, String name) {
    requireNoneUnderWay();
    Shelves shelves = services.shelves();
    Path model = shelves.file(participant, name, "model");
    if (Files.exists(model)) {
      reopened = new TrainedCalibration(participant, name, model, CalibrationFiles.report(model));
      session = null;
      return;
    }
    CuedState state =
        CalibrationFiles.cuedState(shelves.file(participant, name, CuedState.EXTENSION));
    CalibrationSession next =
        new CalibrationSession(
            services, state.plan(participant, name, services.options(), shelves));
    next.restore(state.stretches());
    session = next;
    reopened = null;
  }

  private void requireNoneUnderWay() {
    CalibrationSession last = session;
    if (last != null && last.isUnfinished()) {
      throw new RefusedException("a calibration is under way; finish or cancel it first");
    }
  }

  private List<String> models(String participant) {
    Path folder = services.shelves().folder(participant);
    File[] files = folder.toFile().listFiles((in, name) -> name.endsWith(MODEL));
    return Stream.of(files == null ? new File[0] : files)
        .sorted(Comparator.comparingLong(File::lastModified).reversed())
        .limit(MOST_MODELS)
        .map(File::getName)
        .map(name -> Shelves.nameOf(name.substring(0, name.length() - MODEL.length())))
        .toList();
  }

  @Override
  public EarlierWearers earlierWearers() {
    return earlierWearers;
  }

  @Override
  public Standing standing() {
    TrainedCalibration earlier = reopened;
    if (earlier != null) {
      return earlier.standing(services.engine().profile());
    }
    CalibrationSession now = session;
    return now == null ? Standing.IDLE : now.standing();
  }

  @Override
  public GesturePatterns patterns() {
    Standing now = standing();
    CalibrationOptions options = services.options();
    if (!now.result().kind().equals(TruthKind.CLASSES.word()) || options.isBrief()) {
      return GesturePatterns.NONE;
    }
    List<Path> files = CalibrationFiles.recordings(services.shelves(), now);
    List<String> names = options.signal().names();
    return GesturePatterns.of(
        files.stream().map(services.recordings()::open).toList(),
        options.electrodes().stream().map(names::get).toList());
  }

  @Override
  public synchronized void start(Protocol protocol) {
    requireNoneUnderWay();
    earlierWearers.requireIdle();
    CalibrationPlan calibration =
        CalibrationPlan.of(protocol, services.options(), services.shelves());
    calibration.requireFreeName(services.shelves());
    CalibrationSession next = new CalibrationSession(services, calibration);
    next.resume();
    reopened = null;
    session = next;
  }

  @Override
  public void pause() {
    current().pause();
  }

  @Override
  public void resume() {
    current().resume();
  }

  @Override
  public void redo(String gesture, int repetition) {
    current().redo(List.of(new CalibrationPlan.Slot(gesture, repetition)));
  }

  @Override
  public void redoFaulty() {
    current().redoFaulty();
  }

  @Override
  public void keep(String gesture, int repetition) {
    current().keep(new CalibrationPlan.Slot(gesture, repetition));
  }

  @Override
  public void train() {
    current().train();
  }

  @Override
  public void cancel() {
    reopened = null;
    Optional.ofNullable(session).ifPresent(CalibrationSession::cancel);
  }

  @Override
  public void goLive() {
    TrainedCalibration earlier = reopened;
    if (earlier == null) {
      current().goLive();
    } else {
      earlier.goLive(services.engine());
    }
  }

  private CalibrationSession current() {
    CalibrationSession now = session;
    if (now == null) {
      throw new RefusedException("there is no calibration; start one first");
    }
    return now;
  }
}

package org.efferent.lab.importing;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recordings;
import org.efferent.engine.Engine;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Lab;
import org.efferent.lab.Shelves;
import org.efferent.lab.StandIn;
import org.efferent.lab.sitting.Sitting;
import org.efferent.lab.training.ChildProcessRunner;
import org.efferent.lab.training.InProcessRunner;
import org.efferent.lab.training.JobProgress;
import org.efferent.lab.training.JobRunner;
import org.efferent.lab.training.TrainingJob;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Trains the running profile on a participant's recordings, and leaves the model beside them. */
@Component(service = LibraryTraining.class)
public final class LibraryTraining {
  private static final TrainingState IDLE = new TrainingState("", false, "", 0, "", "");

  private final Engine engine;
  private final StandIn standIn;
  private final JobRunner runner;
  private final Shelves shelves;
  private final Runnable stopWatching;
  private volatile TrainingState state = IDLE;
  private volatile boolean cancelled;

  /**
   * How the latest training stands.
   *
   * @param text the task under way, or what was learnt
   * @param share how much of that task is done, from 0 to 1
   * @param model the name of the model's file, once it is written
   * @param problem why there is no model
   */
  public record TrainingState(
      String participant,
      boolean running,
      String text,
      double share,
      String model,
      String problem) {}

  /** Called by the framework. */
  @Activate
  public LibraryTraining(
      @Reference Engine engine,
      @Reference Catalog catalog,
      @Reference Recordings recordings,
      @Reference Lab lab,
      @Reference StandIn standIn,
      @Reference Sitting sitting,
      BundleContext context) {
    this.engine = engine;
    this.standIn = standIn;
    runner =
        ChildProcessRunner.of(context)
            .orElseGet(() -> new InProcessRunner(catalog, recordings, lab));
    shelves = new Shelves(Path.of(context.getProperty("efferent.home")));
    stopWatching = sitting.watch(() -> state.running ? "a training" : "");
  }

  @Deactivate
  void deactivate() {
    cancel();
    stopWatching.run();
  }

  /** It never waits. */
  public TrainingState state() {
    return state;
  }

  /** Starts training, on a thread of its own. The model is named after the first recording. */
  public synchronized void start(String participant, List<Path> recordings) {
    Profile profile = standIn.intended(engine.profile());
    if (state.running) {
      throw new RefusedException("a training is under way; wait for it, or cancel it");
    }
    if (recordings.isEmpty() || profile.entries().isEmpty()) {
      throw new RefusedException("training needs a running profile and a recording; choose both");
    }
    String name = Shelves.shownName(recordings.get(0)).replaceFirst("\\.[^.]*$", "");
    Path model = FreeNames.of(shelves, participant, name, "model");
    List<String> paths = recordings.stream().map(Path::toString).toList();
    TrainingJob job =
        new TrainingJob(
            ProfileFile.format(profile), false, "", List.of(), paths, List.of(), List.of());
    cancelled = false;
    state = new TrainingState(participant, true, "Reading", 0, "", "");
    Thread thread = new Thread(() -> train(participant, job, model), "efferent-library-training");
    thread.setDaemon(true);
    thread.start();
  }

  /** Ends a training at its next step. */
  public void cancel() {
    cancelled = true;
  }

  private void train(String participant, TrainingJob job, Path model) {
    JobProgress progress =
        new JobProgress() {
          @Override
          public void advance(String task, long done, long total, String detail) {
            if (cancelled) {
              throw new CancellationException();
            }
            state =
                new TrainingState(
                    participant, true, task, total > 0 ? (double) done / total : 0, "", "");
          }
        };
    TrainingState end = IDLE;
    try {
      String learnt = runner.run(job, model, progress).learnt();
      end =
          new TrainingState(participant, false, learnt, 1, String.valueOf(model.getFileName()), "");
    } catch (RuntimeException failed) {
      end =
          cancelled
              ? IDLE
              : new TrainingState(participant, false, "", 0, "", Messages.cause(failed));
    } finally {
      state = end;
    }
  }
}

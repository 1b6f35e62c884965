package org.efferent.lab.training;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.Clock;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recordings;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Demos;
import org.efferent.lab.Lab;
import org.efferent.lab.TrainingWorker;
import org.efferent.lab.stored.JsonFile;
import org.efferent.lab.stored.JsonRecords;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The training process's side of a {@link ChildProcessRunner}. */
@Component
public final class InstalledWorker implements TrainingWorker {
  private final InProcessRunner here;

  /** A package has none unless its profile needs the simulation. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  volatile @Nullable Demos demos;

  /** Called by the framework. */
  @Activate
  public InstalledWorker(
      @Reference Catalog catalog, @Reference Recordings recordings, @Reference Lab lab) {
    here = new InProcessRunner(catalog, recordings, lab);
  }

  @Override
  public void work(Path path) throws IOException {
    JobFolder folder = new JobFolder(path);
    TrainingJob job =
        JsonRecords.read(folder.job(), TrainingJob.class)
            .orElseThrow(() -> new RefusedException("%s holds no job; use efferent train", path));
    Thread watch = new Thread(() -> endWithParent(folder), "efferent-parent");
    watch.setDaemon(true);
    watch.start();
    try {
      JobProgress progress = new ProgressWriter(folder.progress(), Clock.SYSTEM);
      JobRunner runner = job.simulated() ? this::trainOnSimulatedWearer : here;
      JsonFile.write(folder.result(), runner.run(job, folder.model(), progress));
    } catch (RefusedException refused) {
      Files.writeString(folder.refusal(), Messages.cause(refused));
    }
  }

  private TrainingJob.Result trainOnSimulatedWearer(
      TrainingJob job, Path model, JobProgress progress) {
    Profile profile = job.profile();
    String learnt =
        here.lab()
            .train(
                profile,
                Demos.required(demos).rehearsals(profile),
                Optional.empty(),
                model,
                progress);
    return new TrainingJob.Result(learnt, Map.of(), Map.of(), Map.of(), List.of(), List.of());
  }

  /** The parent holds this process's standard input open, and cannot however it has ended. */
  private static void endWithParent(JobFolder folder) {
    try (folder) {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      System.err.println("The training process has lost its parent: " + broken);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }
}

package org.efferent.lab.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.efferent.api.RefusedException;
import org.efferent.lab.stored.JsonFile;
import org.efferent.lab.stored.JsonRecords;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;
import org.osgi.framework.BundleContext;

/**
 * Does each job in a JVM of its own at low priority, so that neither a full heap nor a native crash
 * can take a live pipeline with it.
 */
public final class ChildProcessRunner implements JobRunner {
  private static final long POLL_MS = 50;
  private static final int POLLS_AFTER_SIGNAL = 40;
  private static final long END_MS = 2000;
  private static final int MAX_OUTPUT_BYTES = 1 << 16;

  private final Path scratch;
  private final Path crashLog;
  private final Starter starter;

  /** Starts the process that works in a folder. */
  interface Starter {
    Process start(JobFolder folder) throws IOException;
  }

  ChildProcessRunner(Path scratch, Path crashLog, Starter starter) {
    this.scratch = scratch;
    this.crashLog = crashLog;
    this.starter = starter;
  }

  /** For a framework that Efferent's launcher started. Any other has nothing to start again. */
  public static Optional<JobRunner> of(BundleContext context) {
    String distribution = context.getProperty("efferent.folder");
    if (distribution == null) {
      return Optional.empty();
    }
    return Optional.of(
        (job, model, progress) -> {
          JavaCommand command =
              new JavaCommand(
                  Path.of(distribution),
                  Path.of(context.getProperty("efferent.home")),
                  ManagementFactory.getRuntimeMXBean().getInputArguments(),
                  System.getenv());
          Starter starter =
              folder -> {
                PluginCopies.write(context, folder.plugins());
                return command.of(folder).start();
              };
          return new ChildProcessRunner(
                  context.getDataFile("training").toPath(), command.crashLog(), starter)
              .run(job, model, progress);
        });
  }

  @Override
  public TrainingJob.Result run(TrainingJob job, Path model, JobProgress progress) {
    try (JobFolder folder =
            new JobFolder(Files.createTempDirectory(Files.createDirectories(scratch), "job-"));
        ProgressReader reader = new ProgressReader(folder.progress(), progress)) {
      JsonFile.write(folder.job(), job);
      reader.poll();
      Process child = starter.start(folder);
      try {
        TrainingJob.Result result = await(child, folder, reader);
        install(folder.model(), model);
        return result;
      } finally {
        child.destroyForcibly().waitFor(END_MS, MILLISECONDS);
      }
    } catch (IOException failed) {
      throw new RefusedException(
          "cannot run the training process (%s); free some memory and some space in %s, and train"
              + " again",
          Messages.cause(failed), System.getProperty("java.io.tmpdir"));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** A result is taken as soon as it is there, without waiting for a framework to stop. */
  private TrainingJob.Result await(Process child, JobFolder folder, ProgressReader reader)
      throws IOException, InterruptedException {
    boolean over = false;
    while (!over) {
      over = child.waitFor(POLL_MS, MILLISECONDS) || Files.exists(folder.result());
      reader.poll();
    }
    if (Files.exists(folder.result())) {
      return JsonRecords.read(folder.result(), TrainingJob.Result.class)
          .orElseThrow(() -> new IOException("its result cannot be read"));
    }
    if (Files.exists(folder.refusal())) {
      throw new RefusedException(Files.readString(folder.refusal()));
    }
    ProcessExit exit = new ProcessExit(child.exitValue(), output(folder));
    // Ctrl-C reaches both processes, and this one then cancels, with nothing to complain of.
    for (int poll = 0; exit.wasAsked() && poll < POLLS_AFTER_SIGNAL; poll++) {
      Thread.sleep(POLL_MS);
      reader.poll();
    }
    throw exit.explain(crashLog);
  }

  /** The end of what it printed. */
  private static String output(JobFolder folder) throws IOException {
    try (InputStream in = Files.newInputStream(folder.output())) {
      in.skipNBytes(Math.max(0, Files.size(folder.output()) - MAX_OUTPUT_BYTES));
      return new String(in.readNBytes(MAX_OUTPUT_BYTES), UTF_8);
    }
  }

  /** Only this process writes among the user's files, so a killed child leaves no draft there. */
  private static void install(Path trained, Path model) {
    try (DraftFile draft = new DraftFile(model)) {
      Files.copy(trained, draft.out());
      draft.commit();
    } catch (IOException unwritable) {
      throw Messages.unwritable(model, unwritable, "free some space, and train again");
    }
  }
}

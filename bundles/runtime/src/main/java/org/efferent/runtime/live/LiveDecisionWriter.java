package org.efferent.runtime.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.Engine;
import org.efferent.engine.Tap;
import org.efferent.lab.DecisionFile;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Copies the live decoder's outputs to a file like those of {@code decode}. */
final class LiveDecisionWriter implements AutoCloseable {
  private final Path path;

  private final Tap tap;
  private double rateHz;
  private double startSeconds;
  private List<String> columns = List.of();
  private @Nullable DecisionFile file;
  private String problem = "";

  /** Starts listening. */
  LiveDecisionWriter(Path path, Engine engine) {
    this.path = path;
    tap = engine.tapDecisions(this::write);
  }

  /** The source's rate and start turn a sample's index into its time. */
  synchronized void time(double sourceRateHz, double sourceStartSeconds) {
    rateHz = sourceRateHz;
    startSeconds = sourceStartSeconds;
  }

  /** Keeps what was written, and fails if that is not every decision. */
  void commit() throws IOException {
    tap.close();
    synchronized (this) {
      if (file != null) {
        file.commit();
      }
      if (!problem.isEmpty()) {
        throw new IOException(path + " ends early: " + problem);
      }
      if (tap.dropped() > 0) {
        throw new IOException(path + " lacks " + tap.dropped() + " decisions; use a faster disk");
      }
    }
  }

  @Override
  public void close() {
    tap.close();
    synchronized (this) {
      if (file != null) {
        file.close();
      }
    }
  }

  private synchronized void write(Signal signal, long sample, float[] frame) {
    if (!problem.isEmpty()) {
      return;
    }
    try {
      if (file == null) {
        file = new DecisionFile(path, signal);
        columns = signal.names();
      }
      if (!columns.equals(signal.names())) {
        problem = "a swap changed the decoder's outputs; start a new run for the new model";
        return;
      }
      file.write(startSeconds + sample / rateHz, frame);
    } catch (RefusedException unwritable) {
      problem = Messages.cause(unwritable);
    }
  }
}

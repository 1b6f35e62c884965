package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Words;
import org.efferent.api.recording.Recording;
import org.efferent.engine.Engine;
import org.efferent.engine.Tap;
import org.efferent.lab.DecisionFile;
import org.jspecify.annotations.Nullable;

/** Copies the live decoder's outputs to a file like those of {@code decode}. */
final class DecisionLog implements AutoCloseable {
  private static final Pattern RATE = Pattern.compile(" at ([0-9.]+) Hz");

  private final Path path;
  private final Engine engine;
  private final double startSeconds;
  private final Tap tap;
  private double rateHz;
  private List<String> columns = List.of();
  private @Nullable DecisionFile file;
  private String problem = "";

  DecisionLog(Path path, Engine engine, Optional<Recording> replayed) {
    this.path = path;
    this.engine = engine;
    startSeconds = replayed.map(Recording::startSeconds).orElse(0.0);
    rateHz = replayed.map(recording -> recording.signal().rateHz()).orElse(0.0);
    tap = engine.tapDecisions(this::write);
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
      file.write(startSeconds + sample / sourceRateHz(), frame);
    } catch (RefusedException unwritable) {
      problem = Words.cause(unwritable);
    }
  }

  private double sourceRateHz() {
    if (rateHz == 0) {
      Matcher rate = RATE.matcher(engine.status().stages().get(0).output());
      if (!rate.find()) {
        throw new RefusedException("the source's rate is unknown");
      }
      rateHz = Double.parseDouble(rate.group(1));
    }
    return rateHz;
  }
}

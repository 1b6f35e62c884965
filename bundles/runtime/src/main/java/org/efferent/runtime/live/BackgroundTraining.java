package org.efferent.runtime.live;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Progress;
import org.efferent.engine.Engine;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/** Trains a demo's slow decoder while a quick one runs, then swaps to it. */
public final class BackgroundTraining implements Progress, AutoCloseable {
  private static final String DECODER = "decoder";
  private static final String MODEL = "model";
  private static final long LINE_NANOS = 10_000_000_000L;
  private static final long LEAVE_MS = 4000;

  private final Consumer<String> notes;
  private final Engine engine;
  private final String slow;
  private final String quick;
  private final Thread thread;
  private volatile boolean closed;
  private volatile String standIn = "";
  private long shownNanos = System.nanoTime();

  /** Trains nothing until it is started. */
  public BackgroundTraining(
      Consumer<String> notes,
      Engine engine,
      Profile whole,
      Profile quickStart,
      Function<Progress, Path> train) {
    this.notes = notes;
    this.engine = engine;
    slow = decoderOf(whole);
    quick = decoderOf(quickStart);
    thread = new Thread(() -> trainAndSwap(train), "efferent-training");
    thread.setDaemon(true);
  }

  /** The profile to run until the training ends. */
  public Profile meanwhile(Profile profile) {
    return profile.merge(profile.pipeline().id(), Map.of(DECODER, quick));
  }

  /** Starts training, once the engine runs the quick decoder. */
  public void start() {
    notes.accept("Decoding with " + quick + " while " + slow + " trains.");
    standIn = modelOf(engine.profile());
    thread.start();
  }

  private void trainAndSwap(Function<Progress, Path> train) {
    try {
      String model = train.apply(this).toString();
      engine.change(
          live -> {
            requireStandIn(live);
            // A decoder that the user has meanwhile chosen stays.
            String decoder = decoderOf(live).equals(quick) ? slow : decoderOf(live);
            return live.merge(live.pipeline().id(), Map.of(MODEL, model, DECODER, decoder));
          });
    } catch (RuntimeException failed) {
      if (!closed) {
        notes.accept("Going on without " + slow + ": " + Messages.cause(failed));
      }
    }
  }

  /** The hand has the line that is redrawn, so this is a plain line now and then. */
  @Override
  public synchronized void advance(String task, long done, long total, String detail) {
    if (closed) {
      throw new CancellationException();
    }
    if (done < total && System.nanoTime() - shownNanos > LINE_NANOS) {
      shownNanos = System.nanoTime();
      requireStandIn(engine.profile());
      notes.accept(
          task + ": " + 100 * done / total + "%" + (detail.isEmpty() ? "" : ", " + detail));
    }
  }

  @Override
  public void report(String line) {
    notes.accept(line);
  }

  /** Ends the training process, and waits for its files to go. */
  @Override
  public void close() {
    closed = true;
    try {
      thread.join(LEAVE_MS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static String decoderOf(Profile profile) {
    return String.valueOf(profile.pipeline().settings().get(DECODER));
  }

  /** A model that the user has since calibrated or chosen stays, and this training gives way. */
  private void requireStandIn(Profile live) {
    if (!modelOf(live).equals(standIn)) {
      throw new RefusedException("another model is in use now");
    }
  }

  private static String modelOf(Profile profile) {
    return String.valueOf(profile.pipeline().settings().get(MODEL));
  }
}

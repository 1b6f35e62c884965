package org.efferent.cli;

import java.util.function.LongSupplier;
import org.efferent.api.training.Progress;
import org.efferent.runtime.live.Interruption;

/** Shows long work as a bar on a terminal, and elsewhere as a line every few seconds. */
final class ProgressBar implements Progress {
  private static final double REDRAW_SECONDS = 0.1;
  private static final double LINE_SECONDS = 3;
  private static final int WIDTH = 20;

  private final Terminal terminal;
  private final Interruption interruption;
  private final LongSupplier nanos;
  private String current = "";
  private double began;
  private double shown;

  ProgressBar(Terminal terminal, Interruption interruption, LongSupplier nanos) {
    this.terminal = terminal;
    this.interruption = interruption;
    this.nanos = nanos;
    shown = nanos.getAsLong() / 1e9;
  }

  @Override
  public synchronized void advance(String task, long done, long total, String detail) {
    interruption.check();
    double now = nanos.getAsLong() / 1e9;
    if (!task.equals(current)) {
      current = task;
      began = now;
    }
    if (done >= total) {
      current = "";
      terminal.draw("");
    } else if (now - shown >= (terminal.isInteractive() ? REDRAW_SECONDS : LINE_SECONDS)) {
      shown = now;
      show(task, (double) done / total, now - began, detail);
    }
  }

  @Override
  public void report(String line) {
    terminal.note(line);
  }

  private void show(String task, double share, double seconds, String detail) {
    String text = (int) (100 * share) + "%";
    if (share > 0 && seconds >= 1) {
      text += ", " + (long) Math.ceil(seconds * (1 - share) / share) + " s left";
    }
    text += detail.isEmpty() ? "" : ", " + detail;
    if (terminal.isInteractive()) {
      terminal.draw(task + " " + Terminal.bar(share, WIDTH) + " " + text);
    } else {
      terminal.note(task + ": " + text);
    }
  }
}

package org.efferent.acceptance;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Writes plain CSV in which each movement makes a channel of its own loud. */
final class Takes {
  static final int RATE_HZ = 500;
  static final List<String> LABELS = List.of("rest", "close", "open");

  private Takes() {}

  /** The movements take turns, a second each. The recording's clock starts at 100 s. */
  static Path write(Path file, int channels, int seconds, long seed) throws IOException {
    Random random = new Random(seed);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("time");
      for (int c = 1; c <= channels; c++) {
        out.write(",ch" + c);
      }
      out.write(",label\n");
      for (int i = 0; i < seconds * RATE_HZ; i++) {
        int movement = i / RATE_HZ % LABELS.size();
        StringBuilder row = new StringBuilder().append((100.0 * RATE_HZ + i) / RATE_HZ);
        for (int c = 1; c <= channels; c++) {
          row.append(',').append(Math.round(random.nextGaussian() * (c == movement ? 400 : 50)));
        }
        out.append(row).append(',').append(LABELS.get(movement)).append('\n');
      }
    }
    return file;
  }

  /** The movement that {@link #write} has at a time. */
  static String labelAt(double seconds) {
    return LABELS.get((int) (seconds - 100) % LABELS.size());
  }
}

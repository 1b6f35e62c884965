package org.efferent.testkit.serial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.Signal;
import org.efferent.api.device.Acquisition;

/**
 * The samples that a source gave in some time, for a test to look at.
 *
 * @param indexes of each frame
 */
public record SourceCapture(List<Long> indexes, List<float[]> frames) {

  /** A capture with no samples yet. */
  public SourceCapture() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  /** Adds what comes in so many ms, in blocks of an awkward size. */
  public SourceCapture read(Acquisition stream, Signal signal, Clock clock, int ms)
      throws IOException {
    Block block = new Block(signal, 7);
    for (long end = clock.nanos() + ms * 1_000_000L; clock.nanos() < end; block.clear()) {
      stream.read(block);
      for (int i = 0; i < block.size(); i++) {
        indexes.add(block.sample(i));
        frames.add(block.frame(i).clone());
      }
    }
    return this;
  }

  /** How many indexes were jumped over. */
  public long missing() {
    return indexes.get(indexes.size() - 1) + 1 - indexes.size();
  }
}

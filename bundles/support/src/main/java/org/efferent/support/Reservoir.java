package org.efferent.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.efferent.api.training.Example;

/** An even, seeded sample of bounded size from a stream of examples (Vitter's algorithm R). */
public final class Reservoir {
  private final List<Example> kept = new ArrayList<>();
  private final Random random = new Random(1);
  private final int capacity;
  private long seen;

  /** An empty sample. */
  public Reservoir(int capacity) {
    this.capacity = capacity;
  }

  /** Keeps a copy, or not. */
  public void offer(float[] frame, float[] truth) {
    long place = ++seen <= capacity ? seen - 1 : random.nextLong(seen);
    if (place < kept.size()) {
      kept.set((int) place, new Example(frame.clone(), truth.clone()));
    } else if (place < capacity) {
      kept.add(new Example(frame.clone(), truth.clone()));
    }
  }

  /** The sample so far. */
  public List<Example> kept() {
    return kept;
  }
}

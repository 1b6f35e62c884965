package org.efferent.decoder.classic.adaptive;

import org.efferent.api.training.Take;

/** A take as it would have been with the band turned by whole electrodes. */
final class TurnedTake implements Take {
  private final Take take;
  private final int[] sources;

  /** {@code sources} gives the feature that each comes from. */
  TurnedTake(Take take, int[] sources) {
    this.take = take;
    this.sources = sources;
  }

  @Override
  public String name() {
    return take.name();
  }

  @Override
  public void forEach(Visitor visitor) {
    float[] turned = new float[sources.length];
    take.forEach(
        (frame, length, truth) -> {
          for (int i = 0; i < turned.length; i++) {
            turned[i] = frame[sources[i]];
          }
          visitor.visit(turned, length, truth);
        });
  }
}

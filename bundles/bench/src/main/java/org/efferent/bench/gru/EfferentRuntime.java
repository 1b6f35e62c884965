package org.efferent.bench.gru;

import java.util.List;
import org.efferent.decoder.neural.inference.GruRunner;
import org.efferent.decoder.neural.inference.ParallelRunners;

/** Efferent's own runners, in the decoder's order: all decide, then all advance. */
final class EfferentRuntime implements GruRuntime {
  private final GruRunner[] runners;
  private final ParallelRunners team;
  private final float[] logits;

  EfferentRuntime(List<GruRunner> runners, int outputs) {
    this.runners = runners.toArray(GruRunner[]::new);
    team = new ParallelRunners(runners);
    logits = new float[outputs];
  }

  @Override
  public float[] decide(float[] frame) {
    for (GruRunner runner : runners) {
      runner.decide(frame, logits);
    }
    return logits;
  }

  @Override
  public void advance() {
    team.advance();
  }

  @Override
  public void close() {
    team.close();
  }
}

package org.efferent.training.djl;

import ai.djl.engine.Engine;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.learning.Objective;
import org.efferent.wrap.djl.Djl;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Opens descents on PyTorch, one at a time: its seed and gradient mode belong to the process. */
@Component
public final class DjlGradients implements Gradients {
  private static final String WAITING = "Waiting for another training";
  private static final Semaphore TURN = new Semaphore(1, true);

  private final List<Architecture> architectures;

  /** Trains the given networks. PyTorch is not loaded until one is asked for. */
  @Activate
  public DjlGradients(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Architecture> architectures) {
    this.architectures = architectures;
  }

  @Override
  public Descent open(Objective objective, Map<String, Tensor> weights, Progress progress) {
    Architecture architecture =
        architectures.stream()
            .filter(known -> known.name().equals(objective.architecture()))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "org.efferent.training.djl cannot train a %s network; update that bundle",
                        objective.architecture()));
    Engine engine = Djl.pytorch();
    awaitTurn(progress);
    boolean opened = false;
    try {
      Descent descent = new AdamDescent(engine, architecture, objective, weights, TURN::release);
      opened = true;
      return descent;
    } finally {
      if (!opened) {
        TURN.release();
      }
    }
  }

  private static void awaitTurn(Progress progress) {
    try {
      while (!TURN.tryAcquire(200, TimeUnit.MILLISECONDS)) {
        progress.advance(WAITING, 0, 1, "");
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}

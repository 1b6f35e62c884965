package org.efferent.training.djl;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Activation;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.training.GradientCollector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.api.training.Tensor;
import org.efferent.decoder.neural.learning.Batch;
import org.efferent.decoder.neural.learning.Descent;
import org.efferent.decoder.neural.learning.Objective;

/** A network's weights in native memory, and Adam's steps on them. */
final class AdamDescent implements Descent {
  private static final int MOST_THREADS = 4;
  private static final float BETA1 = 0.9f;
  private static final float BETA2 = 0.999f;
  private static final float EPSILON = 1e-8f;
  private static final float NO_CLIPPING = -1;

  private final Engine engine;
  private final Architecture architecture;
  private final Objective objective;
  private final Runnable closed;
  private final NDManager arrays;
  private final List<TrainedWeight> learnt = new ArrayList<>();
  private final int threadsBefore = JniUtils.getNumThreads();
  private final Map<String, NDArray> weights = new TreeMap<>();
  private final Map<String, Tensor> carried = new HashMap<>();
  private int steps;

  AdamDescent(
      Engine engine,
      Architecture architecture,
      Objective objective,
      Map<String, Tensor> start,
      Runnable closed) {
    this.engine = engine;
    this.architecture = architecture;
    this.objective = objective;
    this.closed = closed;
    JniUtils.setNumThreads(threads(Runtime.getRuntime().availableProcessors()));
    engine.setRandomSeed(objective.seed());
    arrays = engine.newBaseManager(Device.cpu());
    start.forEach(
        (name, tensor) -> {
          PtNDArray weight = (PtNDArray) DjlTensors.toArray(tensor, arrays);
          weights.put(name, weight);
          if (!name.contains(".running_")) {
            learnt.add(new TrainedWeight(weight, zerosLike(weight), zerosLike(weight)));
            weight.setRequiresGradient(true);
          }
        });
  }

  /** One core is left for a live pipeline, in this process or another. A study sets the limit. */
  static int threads(int cores) {
    int limit = Integer.getInteger("efferent.training.threads", MOST_THREADS);
    return Math.max(1, Math.min(limit, cores - 1));
  }

  @Override
  public double step(Batch batch, double learningRate) {
    try (NDManager scratch = arrays.newSubManager()) {
      NDArray loss;
      try (GradientCollector collector = engine.newGradientCollector()) {
        NDArray output = architecture.forward(pass(scratch, batch.inputs(), carried, true));
        loss =
            costs(output, DjlTensors.toArray(batch.truth(), scratch))
                .mul(DjlTensors.toArray(batch.importance(), scratch))
                .sum();
        collector.backward(loss);
      }
      update(scratch, (float) learningRate);
      return loss.getFloat();
    }
  }

  @Override
  public Tensor predict(Map<String, Tensor> inputs) {
    try (NDManager scratch = arrays.newSubManager()) {
      JniUtils.setGradMode(false);
      return DjlTensors.of(architecture.forward(pass(scratch, inputs, new HashMap<>(), false)));
    }
  }

  @Override
  public Map<String, Tensor> weights() {
    Map<String, Tensor> copies = new TreeMap<>();
    weights.forEach((name, weight) -> copies.put(name, DjlTensors.of(weight)));
    return copies;
  }

  @Override
  public void close() {
    if (arrays.isOpen()) {
      try {
        arrays.close();
        JniUtils.setNumThreads(threadsBefore);
      } finally {
        closed.run();
      }
    }
  }

  private ForwardPass pass(
      NDManager scratch, Map<String, Tensor> inputs, Map<String, Tensor> state, boolean training) {
    return new ForwardPass(scratch, inputs, weights, state, training, (float) objective.dropout());
  }

  private NDArray costs(NDArray output, NDArray truth) {
    return switch (objective.loss()) {
      case SIGMOID -> Activation.softPlus(output).sub(output.mul(truth));
      case SOFTMAX -> output.logSoftmax(-1).mul(truth).neg();
      case SQUARED -> output.sub(truth).square();
    };
  }

  /** DJL's own optimisers never free their moments, so this calls the kernel beneath them. */
  private void update(NDManager scratch, float rate) {
    // The mode is the thread's own, and is on in any thread but the one that started the engine.
    JniUtils.setGradMode(false);
    List<PtNDArray> gradients = learnt.stream().map(one -> one.weight().getGradient()).toList();
    double squares = 0;
    for (NDArray gradient : gradients) {
      gradient.attach(scratch);
      squares += gradient.square().sum().getFloat();
    }
    float cut = (float) Math.min(1, objective.maxGradient() / Math.sqrt(squares));
    steps++;
    double unbiased = rate * Math.sqrt(1 - Math.pow(BETA2, steps)) / (1 - Math.pow(BETA1, steps));
    for (int i = 0; i < learnt.size(); i++) {
      TrainedWeight one = learnt.get(i);
      JniUtils.adamUpdate(
          one.weight(),
          gradients.get(i),
          one.mean(),
          one.variance(),
          rate,
          (float) unbiased,
          (float) objective.weightDecay(),
          cut,
          NO_CLIPPING,
          BETA1,
          BETA2,
          EPSILON,
          true);
      JniUtils.zeroGrad(one.weight());
    }
  }

  private PtNDArray zerosLike(NDArray weight) {
    return (PtNDArray) arrays.zeros(weight.getShape());
  }

  /** A weight, and the running moments of its gradient. */
  private record TrainedWeight(PtNDArray weight, PtNDArray mean, PtNDArray variance) {}
}

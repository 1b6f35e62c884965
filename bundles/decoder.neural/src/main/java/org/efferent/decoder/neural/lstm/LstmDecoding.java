package org.efferent.decoder.neural.lstm;

import static org.efferent.api.training.Parameters.ANY;

import java.util.Arrays;
import org.efferent.api.Block;
import org.efferent.api.Decisions;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Parameters;
import org.efferent.decoder.neural.inference.Kernels;
import org.efferent.decoder.neural.inference.LstmRunner;
import org.efferent.decoder.neural.inference.LstmShape;
import org.efferent.decoder.neural.recipe.FeatureScaling;
import org.efferent.decoder.neural.recipe.Probabilities;

/** A trained network at work. Its sizes are the model's, whatever the settings now say. */
final class LstmDecoding implements Processor {
  static final String CONFIDENCE = "confidence";

  private final Signal output;
  private final Block result;
  private final SequenceScaling scaling;
  private final LstmRunner network;
  private final double[] edges;
  private final float[][] sequence;
  private final float[] logits;
  private final int features;
  private double confidence;

  /** With a confidence of zero it takes the model's. */
  LstmDecoding(Signal input, Signal output, Parameters fitted, double confidence) {
    this.output = output;
    this.confidence = confidence > 0 ? confidence : fitted.tensor(CONFIDENCE, 1).values()[0];
    result = new Block(output, 1);
    scaling = SequenceScaling.load(fitted, input);
    features = SequenceScaling.features(input);
    int units = fitted.tensor("forward.weight_hh", ANY, ANY).shape().get(1);
    LstmShape shape = new LstmShape(scaling.steps(), features, units, output.width());
    network = new LstmRunner(shape, fitted, Kernels.preferred());
    edges = scaling.evenEdges();
    sequence = scaling.newSequence();
    logits = new float[shape.logits()];
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void expectGestures() {
    confidence = 0;
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      decide(in.frame(i), in.rows(i) * features, result.add(in.sample(i)));
      result.flushTo(out);
    }
  }

  /** Writes the probabilities for a gesture, or zeros if it is empty, damaged or doubtful. */
  void decide(float[] gesture, int length, float[] decision) {
    if (length > 0 && FeatureScaling.isFinite(gesture, length)) {
      scaling.resample(gesture, length, edges, sequence);
      scaling.standardise(sequence);
      weigh(sequence, decision);
      int chosen = Decisions.chosen(decision);
      if (chosen != Decisions.NONE && decision[chosen] >= confidence) {
        Probabilities.normalise(decision);
        return;
      }
    }
    Arrays.fill(decision, 0);
  }

  /** Writes each class's probability. What they lack of one is the probability of none. */
  void weigh(float[][] standardised, float[] probabilities) {
    network.decide(standardised, logits);
    Probabilities.fromLogits(logits, true);
    System.arraycopy(logits, 0, probabilities, 0, probabilities.length);
  }
}

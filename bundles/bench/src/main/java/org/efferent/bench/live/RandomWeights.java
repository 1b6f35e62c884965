package org.efferent.bench.live;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.efferent.bench.gru.RandomNetwork;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Fitted;
import org.efferent.engine.assembly.Lineage;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.electrodes.ElectrodeBaseline;
import org.efferent.engine.electrodes.ElectrodeBaseline.Usual;

/** Seeded weights in the form that {@code efferent.decoder.gru} stores, so that nothing trains. */
final class RandomWeights {
  private static final List<String> FINGERS = List.of("thumb", "index", "middle", "ring", "little");

  private RandomWeights() {}

  static Model model(Plan plan) {
    try (Chain dsp = Chain.open(plan.dsp(), Lineage.of(plan.source().signal()), Model.NONE)) {
      Fitted decoder = Fitted.of(plan.decoder(), dsp.lineage(), parameters(dsp.output()));
      // As after a real training, so that the search for loose electrodes is timed too.
      double power = NoiseWearer.MICROVOLTS * NoiseWearer.MICROVOLTS;
      List<Usual> usual =
          Collections.nCopies(decoder.electrodes().width(), new Usual(power, power / 100, 0.01));
      Fitted watched = decoder.with(new ElectrodeBaseline(usual, 2, -1));
      return new Model(List.of(watched), plan.profile(), List.of(), Instant.EPOCH.toString());
    }
  }

  static Parameters parameters(Signal features) {
    int width = features.width();
    float[] zeros = new float[width];
    float[] ones = new float[width];
    Arrays.fill(ones, 1);
    Map<String, Tensor> tensors = new HashMap<>();
    tensors.put("scaling", Tensor.of(new float[][] {zeros, ones, zeros, ones}));
    tensors.put("model1.outputs", Tensor.of(0, 1, 2, 3, 4));
    tensors.put("model1.streams", Tensor.of(0f));
    tensors.put("model1.share", Tensor.of(1f));
    RandomNetwork.shipped(width).weights().forEach((name, w) -> tensors.put("model1." + name, w));
    return new Parameters(
        Signal.named(Kind.ACTIVATIONS, features.rateHz(), FINGERS), tensors, Map.of());
  }
}

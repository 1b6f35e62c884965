package org.efferent.decoder.neural.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Tensor;
import org.junit.jupiter.api.Test;

class LstmRunnerTest {
  @Test
  void givesTheLogitsOfPyTorchsBidirectionalLstm() throws IOException {
    Map<String, float[]> pytorch = TorchReference.read("lstm.txt");
    LstmShape shape = new LstmShape(12, 3, 5, 4);
    Map<String, Tensor> weights = new HashMap<>();
    shape
        .tensors()
        .forEach((name, sizes) -> weights.put(name, new Tensor(sizes, pytorch.get(name))));
    Parameters model = new Parameters(Signal.samples(1, 4), weights, Map.of());
    float[][] sequence = new Tensor(List.of(12, 3), pytorch.get("sequence")).rows();
    for (Kernels kernels : List.of(Kernels.scalar(), Kernels.preferred())) {
      LstmRunner runner = new LstmRunner(shape, model, kernels);
      float[] logits = new float[shape.logits()];
      for (int again = 0; again < 2; again++) {
        runner.decide(sequence, logits);
        assertThat(logits).containsExactly(pytorch.get("logits"), within(1e-4f));
      }
    }
  }
}

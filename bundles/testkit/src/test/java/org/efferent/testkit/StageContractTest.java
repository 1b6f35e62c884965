package org.efferent.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.junit.jupiter.api.Test;

/** The contract must be able to fail. */
class StageContractTest {
  private static final Signal INPUT = Signal.samples(100, 1);
  private static volatile Object escaped;

  private interface Rule {
    float value(Block in, int index);
  }

  @Test
  void aSoundStagePasses() {
    assertThatCode(() -> check(0, (in, i) -> 2 * in.frame(i)[0])).doesNotThrowAnyException();
  }

  @Test
  void dependenceOnTheBlockIsFound() {
    assertThatThrownBy(() -> check(0, (in, i) -> in.frame(i)[0] - in.frame(0)[0]))
        .hasMessageContaining("block size");
  }

  @Test
  void aBackdatedOutputIsFound() {
    assertThatThrownBy(() -> check(1, (in, i) -> in.frame(i)[0])).hasMessageContaining("later");
  }

  @Test
  void allocationIsFound() {
    Rule wasteful =
        (in, i) -> {
          escaped = new float[4];
          return 0;
        };
    assertThatThrownBy(() -> check(0, wasteful)).hasMessageContaining("allocates");
  }

  @Test
  void aValueThatIsNotFiniteIsFound() {
    assertThatThrownBy(() -> check(0, (in, i) -> 1 / 0f)).hasMessageContaining("Infinity");
  }

  private static void check(int backdating, Rule rule) {
    StageContract.check(
        () ->
            new Processor() {
              private final Block result = new Block(INPUT, 1);

              @Override
              public Signal output() {
                return INPUT;
              }

              @Override
              public void process(Block in, Sink out) {
                for (int i = 0; i < in.size(); i++) {
                  result.add(in.sample(i) - backdating)[0] = rule.value(in, i);
                  result.flushTo(out);
                }
              }
            },
        INPUT);
  }
}

package org.efferent.lab.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.efferent.api.Block;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.lab.offline.LabelledTake;
import org.junit.jupiter.api.Test;

/** Each letter is a tenth of a second: fist, open, or a dot for rest and for no command. */
class CommandResponsesTest {
  private static final Signal TRUTH =
      Signal.named(Kind.CLASSES, 10, List.of("fist", "open", "rest"));

  @Test
  void theDelayRunsToTheFirstRightCommand() {
    assertThat(judge("..ffffff..oooooo..ffff", "...offff.....ooo......"))
        .containsEntry("responseDelayMs", 250.0)
        .containsEntry("answered", 2.0 / 3)
        .containsEntry("falseActivationsPerMinute", 0.0);
  }

  @Test
  void aMovementWhoseStartIsUnlabelledIsAnsweredButNotTimed() {
    assertThat(judge("..??ffff??..", "...fffffff.."))
        .containsEntry("answered", 1.0)
        .containsEntry("responseDelayMs", Double.NaN);
  }

  @Test
  void onlyCommandsThatBeginDuringRestAreFalse() {
    Map<String, Double> measures = judge("....ffff......", ".oo..fffff..f.");

    assertThat(measures.get("falseActivationsPerMinute")).isCloseTo(120, within(1e-9));
  }

  @Test
  void anAnswerMayComeASecondAfterTheMovementAndNoLater() {
    assertThat(judge("ff............", "......f......."))
        .containsEntry("responseDelayMs", 600.0)
        .containsEntry("falseActivationsPerMinute", 0.0);
    Map<String, Double> late = judge("ff............", ".............f");
    assertThat(late).containsEntry("answered", 0.0);
    assertThat(late.get("falseActivationsPerMinute")).isCloseTo(50, within(1e-9));
  }

  private static Map<String, Double> judge(String truth, String commands) {
    CommandLayout layout = new CommandLayout(List.of("thumb"), List.of("fist", "open"));
    Block block = new Block(layout.signal(10), truth.length());
    long[] starts = new long[truth.length()];
    float[][] truths = new float[truth.length()][3];
    for (int i = 0; i < truth.length(); i++) {
      starts[i] = i;
      if (truth.charAt(i) == '?') {
        Arrays.fill(truths[i], Float.NaN);
      } else {
        truths[i]["fo.".indexOf(truth.charAt(i))] = 1;
      }
      float[] command = block.add(i);
      if (commands.charAt(i) != '.') {
        command[layout.grasp("fo".indexOf(commands.charAt(i)))] = 1;
      }
    }
    CommandResponses.Tally tally = new CommandResponses.Tally();
    LabelledTake take = new LabelledTake("take", Signal.samples(10, 1), out -> {}, starts, truths);
    CommandResponses.watch(MovementTruth.of(TRUTH), take, layout.signal(10), tally).accept(block);
    return tally.measures();
  }
}

package org.efferent.engine.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.efferent.api.Signal;
import org.junit.jupiter.api.Test;

class IntakeTest {
  private final List<String> out = new ArrayList<>();
  private final Intake intake =
      new Intake(
          Signal.samples(40, 1),
          block -> {
            for (int i = 0; i < block.size(); i++) {
              out.add(block.sample(i) + "=" + (int) block.frame(i)[0]);
            }
          });

  @Test
  void shortGapsAndMissingValuesAreFilledAndLongGapsKept() {
    intake.add(0, new float[] {5});
    intake.add(3, new float[] {6});
    intake.add(2, new float[] {9});
    intake.add(4, new float[] {Float.NaN});
    intake.add(8, new float[] {7});
    intake.flush();

    assertThat(out).containsExactly("0=5", "1=5", "2=5", "3=6", "4=6", "8=7");
    assertThat(intake.lost()).isEqualTo(5);
    assertThat(intake.invalid()).isEqualTo(1);
  }
}

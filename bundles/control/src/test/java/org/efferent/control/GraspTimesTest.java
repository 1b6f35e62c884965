package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.efferent.api.Allowance;
import org.efferent.api.Settings;
import org.junit.jupiter.api.Test;

class GraspTimesTest {
  @Test
  void eachStepOfEachGestureIsDeclared() {
    String sequences = "pen | S = Open 5s > idle 2s > open 500ms,M = fist until corkscrew";
    assertThat(declared(Map.of("sequences", sequences, "cancel", "corkscrew")))
        .containsExactly(
            Allowance.most("length of open", "pen", 5000, "ms"),
            Allowance.least("length of idle", "pen", 2000, "ms"),
            Allowance.most("length of open (2)", "pen", 500, "ms"),
            Allowance.most("length of open", "S", 5000, "ms"),
            Allowance.least("length of idle", "S", 2000, "ms"),
            Allowance.most("length of open (2)", "S", 500, "ms"),
            Allowance.most("length of fist", "M", Double.POSITIVE_INFINITY, "ms"),
            Allowance.least("classes that cancel", "", 1, ""));
  }

  @Test
  void soAreTheTimesThatAStateLastsByItself() {
    assertThat(declared(Map.of("dwell.ms", "Fist=800", "opening.ms", 300)))
        .containsExactly(
            Allowance.most("opening", "", 300, "ms"),
            Allowance.most("dwell in fist", "", 800, "ms"));
  }

  private static List<Allowance> declared(Map<String, ?> settings) {
    return new Grasps().allowances(Settings.bind(Grasps.Config.class, settings));
  }
}

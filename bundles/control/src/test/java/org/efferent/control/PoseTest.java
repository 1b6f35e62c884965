package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Channel;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoseTest {
  private Signal input;
  private Processor pose;

  @Test
  void knowsTheUsualNamesHoweverTheyAreSpelt() {
    open(Map.of(), Kind.CLASSES, "Rest", "POINT", "Wrist_Flexion", "wave");
    assertThat(moves(0, 1, 0, 0))
        .isEqualTo(Map.of("thumb", 1f, "index", 0f, "middle", 1f, "ring", 1f, "little", 1f));
    assertThat(moves(0, 0, 1, 0)).isEqualTo(Map.of("wrist.flexion", 1f));
    assertThat(CommandLayout.of(pose.output()).graspIn(command(0, 1, 0, 0))).isEqualTo("POINT");
  }

  @Test
  void theLimbsMovementsArePosesAloneAndTogether() {
    open(
        Map.of("limb", "wrist.rotation, elbow=extension/flexion"),
        Kind.CLASSES,
        "Flexion",
        "extension + pronation",
        "flexion + extension");
    assertThat(moves(1, 0, 0)).isEqualTo(Map.of("elbow", 1f));
    assertThat(moves(0, 1, 0)).isEqualTo(Map.of("elbow", 0f, "wrist.rotation", 1f));
    assertThat(moves(0, 0, 1)).isEmpty();
  }

  @Test
  void anEffortSetsItsAxisOnlyOnceALimbIsNamed() {
    Signal efforts =
        new Signal(Kind.TRAJECTORY, 10, List.of(), List.of(new Channel("radial", "", -1, 1)), 0);
    for (String limb : List.of("", "wrist")) {
      Processor posing =
          new Pose().open(Settings.bind(Pose.Config.class, Map.of("limb", limb)), efforts);
      assertThat(CommandLayout.of(posing.output()).joints())
          .containsExactly(limb.isEmpty() ? "radial" : "wrist.deviation");
      Block half = new Block(efforts, 1);
      half.add(0)[0] = 0.5f;
      float[] target = {Float.NaN};
      posing.process(half, commands -> target[0] = commands.frame(0)[0]);
      assertThat(target).containsExactly(limb.isEmpty() ? 0.75f : 0.25f);
    }
  }

  @Test
  void restNoDecisionAndUnknownClassesHold() {
    open(Map.of(), Kind.CLASSES, "rest", "fist", "wave");
    assertThat(command(1, 0, 0)).containsOnly(0);
    assertThat(command(0, 0, 0)).containsOnly(0);
    assertThat(command(0, 0, 1)).containsOnly(0);
    assertThat(pose.note()).contains("wave").doesNotContain("rest");
  }

  @Test
  void theUsersPosesComeFirst() {
    open(Map.of("poses", "FIST=hold, 7=open thumb:0.4, cpu=11000"), Kind.CLASSES, "fist", "7");
    assertThat(moves(1, 0)).isEmpty();
    assertThat(moves(0, 1)).containsEntry("thumb", 0.4f).containsEntry("ring", 0f);
    assertThat(pose.note()).contains("never gives: cpu");
  }

  @Test
  void assignsDistinctPatternsWhileTheyLast() {
    String[] classes =
        IntStream.range(0, 33).mapToObj(c -> c == 5 ? "fist" : "g" + c).toArray(String[]::new);
    open(Map.of("unknown", "assign"), Kind.CLASSES, classes);
    assertThat(IntStream.range(0, 33).mapToObj(c -> moves(Trainings.oneHot(c, 33))))
        .doesNotHaveDuplicates();
    assertThat(pose.note()).contains("demonstration", "no movement, for g32");
  }

  @Test
  void closesFingersFromTheThreshold() {
    open(Map.of("joints", "grip=ring little"), Kind.ACTIVATIONS, "Thumb", "grip");
    assertThat(moves(0.49f, 0.5f)).isEqualTo(Map.of("thumb", 0f, "ring", 1f, "little", 1f));
  }

  @Test
  void scalesTrajectoriesAndHoldsThoseWithNoRange() {
    List<Channel> channels = List.of(new Channel("g3", "deg", 10, 90), new Channel("thumb"));
    input = new Signal(Kind.TRAJECTORY, 20, List.of(), channels, 0);
    pose = ControlStagesTest.open(new Pose(), Map.of("joints", "g3=index"), input);
    assertThat(moves(30, 1)).isEqualTo(Map.of("index", 0.25f));
    assertThat(moves(500, 1)).isEqualTo(Map.of("index", 1f));
    assertThat(pose.note()).contains("no movement, for thumb");
  }

  @ParameterizedTest
  @CsvSource({
    "CLASSES, poses, a=fsit, did you mean fist?",
    "CLASSES, poses, a=thumb:2, from 0 to 1",
    "CLASSES, poses, a=thumb:NaN, from 0 to 1",
    "CLASSES, poses, 'a=thumb:1,index:1', no comma",
    "CLASSES, poses, 'a=fist,A=open', twice",
    "ACTIVATIONS, joints, c=index, does not give",
    "TRAJECTORY, joints, 'a=index,b=index', twice"
  })
  void refusesWithTheFix(Kind kind, String key, String value, String message) {
    assertThatThrownBy(() -> open(Map.of(key, value), kind, "a", "b"))
        .hasMessageContaining(message);
  }

  private void open(Map<String, ?> values, Kind kind, String... names) {
    input = Signal.named(kind, 20, List.of(names));
    pose = ControlStagesTest.open(new Pose(), values, input);
  }

  private float[] command(float... decision) {
    return Streams.run(pose, input, decision)[0];
  }

  /** The targets of the joints that are not held. */
  private Map<String, Float> moves(float... decision) {
    float[] command = command(decision);
    CommandLayout layout = CommandLayout.of(pose.output());
    Map<String, Float> moves = new HashMap<>();
    for (int joint = 0; joint < layout.joints().size(); joint++) {
      if (command[layout.speed(joint)] != 0) {
        moves.put(layout.joints().get(joint), command[layout.target(joint)]);
      }
    }
    return moves;
  }
}

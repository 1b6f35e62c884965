package org.efferent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.efferent.control.ControlStagesTest.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A cycle is 250 ms and one letter: the initial of a class or state, or - for none. A state is in
 * capitals while its joints move. ! is an interruption, and ? a frame that is not a number.
 */
class GraspsTest {
  private static final Signal CLASSES = classes("rest", "OH", "LP", "TVG", "pronation", "x");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          starts holding        | -rxl      | ---L      |
          rest holds            | llr-xl    | LLlllL    |
          at once from open     | lotol     | LOTOL     |
          through open          | ltttttt   | LOOOOTT   |
          opens by itself       | ltrrrrrl  | LOOOOooL  |
          the latest wish wins  | lttlll    | LOOOOL    |
          dwell is rounded up   | lttt      | LOOT      | opening.ms=251
          the wrist keeps grip  | lplpttttt | LPLPOOOOT |
          interrupted opening   | lt!rrt    | LO!--T    |
          interrupted grasp     | l!r       | L!-       |
          a fault forgets       | lt?rr     | LO?--     |
          direct                | ltl       | LTL       | otherwise=direct
          one shortcut          | ltll      | LTOO      | transitions=LP > TVG
          the first that fits   | lxrx      | LTtO      | transitions=lp->tvg on x,* > open on x
          dwell                 | lroorr    | LLLOoo    | dwell.ms=LP=750
          interrupted dwell     | l!r       | L!-       | dwell.ms=LP=750
          until released        | tltlot    | -LlLOo    | otherwise=hold;transitions=start > LP,LP > open
          a toggle              | xxrxxrx   | CCcOOoC   | poses=cup=11100;transitions=cup > open on x,* > cup on x
          """)
  void follows(String name, String decisions, String states, String settings) {
    assertThat(cycles(machine(settings, CLASSES), CLASSES, decisions)).as(name).isEqualTo(states);
  }

  @Test
  void opensBetweenGraspsWithNoClassForIt() {
    Signal input = classes("fist", "pinch");
    assertThat(cycles(machine("", input), input, "fppppp")).isEqualTo("FOOOOP");
  }

  @Test
  void givesTheStatesTargetsAndShowsIt() {
    Signal input = classes("7", "x");
    Processor machine = machine("poses=7=11000 thumb:0.4,spare=fist", input);
    assertThat(machine.note()).startsWith("no state").contains("no movement, for x", "to: spare");
    assertThat(Streams.run(machine, input, new float[] {1, 0})[0])
        .containsExactly(0.4f, 1, 0, 0, 0, 1, 1, 1, 1, 1, 1, 0);
    assertThat(machine.note()).startsWith("in 7;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          transitions=LP TVG          | write each like
          transitions=LP > OH > TVG   | write each like
          transitions=LP > TVG on     | write each like
          transitions=> TVG           | write each like
          transitions=LPP > TVG       | no state; did you mean LP?
          transitions=LP > TVGG       | did you mean TVG?
          transitions=LP > OH on rset | did you mean rest?
          transitions=LP > fist       | the class "fist"
          dwell.ms=LP=1 s             | milliseconds from 0 to 60000
          dwell.ms=LP=60001           | milliseconds from 0 to 60000
          dwell.ms=rest=100           | no state
          otherwise=hold              | no transition leaves the start
          poses=OH=pronation          | moves no finger
          """)
  void refuses(String settings, String message) {
    assertThatThrownBy(() -> machine(settings, CLASSES))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesPerFingerOutputsWithTheFix() {
    Signal fingers = Signal.named(Kind.ACTIVATIONS, 4, CommandLayout.FINGERS);
    assertThatThrownBy(() -> machine("", fingers)).hasMessageContaining("efferent.control.pose");
  }

  @Test
  void keepsTheContract() {
    StageContract.check(() -> machine("transitions=LP > TVG;dwell.ms=TVG=500", CLASSES), CLASSES);
  }

  private static Signal classes(String... names) {
    return Signal.named(Kind.CLASSES, 4, List.of(names));
  }

  private static Processor machine(String settings, Signal input) {
    Map<String, String> values = new HashMap<>();
    if (settings != null && !settings.isEmpty()) {
      for (String setting : settings.split(";", -1)) {
        values.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
      }
    }
    return open(new Grasps(), values, input);
  }

  private static String cycles(Processor machine, Signal input, String decisions) {
    List<String> shown = new ArrayList<>();
    for (String decision : decisions.split("", decisions.length())) {
      if (decision.equals("!")) {
        machine.interrupted();
        shown.add(decision);
        continue;
      }
      float[] frame = new float[input.width()];
      for (int c = 0; c < frame.length; c++) {
        frame[c] = initial(input.names().get(c)).equals(decision) ? 1 : 0;
      }
      if (decision.equals("?")) {
        Arrays.fill(frame, Float.NaN);
      }
      shown.add(show(CommandLayout.of(machine.output()), Streams.run(machine, input, frame)[0]));
    }
    return String.join("", shown);
  }

  private static String show(CommandLayout layout, float[] command) {
    float speeds = 0;
    for (int joint = 0; joint < layout.joints().size(); joint++) {
      speeds += command[layout.speed(joint)];
    }
    String state = initial(layout.graspIn(command) + (speeds == 0 ? "-" : "?"));
    return speeds > 0 ? state.toUpperCase(Locale.ROOT) : state;
  }

  private static String initial(String name) {
    return name.substring(0, 1).toLowerCase(Locale.ROOT);
  }
}

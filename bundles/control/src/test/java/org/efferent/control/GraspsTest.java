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
 * capitals while it is named and its joints move, and * if it is only named. ! is an interruption,
 * and ? a frame that is not a number.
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
          idle names nothing    | lrl       | LiL       | transitions=* > idle on rest
          only a name           | xr        | *w        | poses=wave=hold;transitions=* > wave on x
          a sequence            | -x-----   | -OOFF--   | sequences=x = open 0.5s > fist 500 ms
          one open, two grasps  | x--l--    | OF-OP-    | sequences=x=open 1ms > fist 1ms,LP=Open 1ms > pinch 1ms
          deaf while it runs    | xlrx--    | FFFF--    | sequences=x=fist 1s,LP=open 1s
          held counts once      | xxxx-x    | FF---F    | sequences=x=fist 500ms
          until a gesture       | x-rlt--   | OFFFO--   | sequences=x=open 1ms > fist until TVG > open 1ms
          until, at the latest  | x--xt     | FF-F-     | sequences=x=fist 500ms until TVG
          its own release       | xx-x-     | FFF--     | sequences=x=fist until x
          cancelled             | xt--      | O---      | sequences=x=open 500ms > fist 1s;cancel=TVG
          a pause, a bare name  | x---      | Fi*-      | sequences=x=fist 1ms > idle 1ms > wave 1ms
          interrupted sequence  | x!--x     | F!--F     | sequences=x=fist until TVG
          made before arming    | !xx-x     | !---F     | sequences=x=fist 1s
          a fault ends it       | x?--      | F?--      | sequences=x=fist 1s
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
          sequences=x open 5s         | write each like
          sequences=x=open            | never ends
          sequences=x=open 5          | never ends
          sequences=x=open 5s >       | never ends
          sequences=x=open 5 until LP | give its time a unit
          sequences=x=open 0s         | a time above 0
          sequences=x=open 3601s      | up to 3600s
          sequences=TGV=open 1s       | does not give
          sequences=x=open until rset | did you mean rest?
          sequences=x=a 1s,X=b 1s     | starts two sequences
          sequences=x=a 1s;dwell.ms=a=1 | take the place of
          cancel=x                    | there are none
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
  void severalGesturesStartOneSequence() {
    Processor machine = machine("sequences=x | LP = fist 1ms", CLASSES);
    assertThat(cycles(machine, CLASSES, "x-l-t")).isEqualTo("F-F--");
  }

  @Test
  void keepsTheContract() {
    StageContract.check(() -> machine("sequences=x=open 1s > fist until LP", CLASSES), CLASSES);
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
      shown.add(show(machine, Streams.run(machine, input, frame)[0]));
    }
    return String.join("", shown);
  }

  private static String show(Processor machine, float[] command) {
    CommandLayout layout = CommandLayout.of(machine.output());
    float speeds = 0;
    for (int joint = 0; joint < layout.joints().size(); joint++) {
      speeds += command[layout.speed(joint)];
    }
    String grasp = layout.graspIn(command);
    if (!grasp.isEmpty()) {
      return speeds > 0 ? initial(grasp).toUpperCase(Locale.ROOT) : "*";
    }
    if (speeds != 0) {
      return "?";
    }
    return machine.note().startsWith("in ") ? initial(machine.note().substring(3)) : "-";
  }

  private static String initial(String name) {
    return name.substring(0, 1).toLowerCase(Locale.ROOT);
  }
}

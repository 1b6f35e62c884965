package org.efferent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.efferent.api.Limb;
import org.efferent.api.training.Progress;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.Status.StageStatus;
import org.efferent.runtime.live.Interruption;
import org.junit.jupiter.api.Test;

class TerminalTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Interruption interruption = new Interruption();
  private long nanos;

  @Test
  void aLogGetsALineForEachGraspThatLastsAndNoEscapes() {
    StatusView view = new StatusView(terminal(false), false, false);
    view.show(hand("open", 0), 1.0);
    view.show(hand("twitch", 0.2), 1.1);
    view.show(hand("open", 0), 1.2);
    view.show(hand("fi\033st", 0.4), 1.3);
    view.show(hand("fi\033st", 1), 1.8);
    view.show(hand("fi\033st", 1), 9);
    assertThat(err.toString().lines())
        .containsExactly("State: armed", "Decoder: lda", "thumb ░░░░░  open", "thumb █████  fi st");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void aWristFitsTheLineAndJointsLeftOutAreNamed() {
    Map<String, Double> positions = new LinkedHashMap<>();
    Limb.HAND_AND_WRIST
        .joints()
        .forEach(joint -> positions.put(joint.name(), (double) joint.rest()));
    positions.putAll(Map.of("index", 1.0, "wrist.flexion", 0.0));
    StatusView view = new StatusView(terminal(false), false, false);
    view.show(actuator(Map.of("positions", positions, "unfollowed", List.of("elbow"))), 1);
    assertThat(err.toString().lines().skip(2))
        .containsExactly(
            "Not followed: actuator has no elbow",
            "t▁ i█ m▁ r▁ l▁ rotation ──●── flexion ●─┼── deviation ──●──");
  }

  @Test
  void eachChangeOfStimulationGetsALine() {
    StatusView view = new StatusView(terminal(false), false, false);
    for (String grasp : List.of("", "open", "open", "pinch", "")) {
      view.show(actuator(Map.of("grasp", grasp, "withheld", "")), 0);
    }
    view.show(actuator(Map.of("grasp", "", "withheld", "resting")), 0);
    assertThat(err.toString().lines().skip(2))
        .containsExactly(
            "Stimulation: open",
            "Stimulation: pinch",
            "Stimulation: off",
            "Stimulation: off (resting)");
  }

  @Test
  void aTerminalRedrawsTheHandInPlace() {
    StatusView view = new StatusView(terminal(true), false, false);
    view.show(hand("fist", 0.4), 0);
    view.show(hand("fist", 0.6), 0.05);
    String afterNotes = err.toString().substring(err.toString().lastIndexOf('\n'));
    assertThat(afterNotes).containsSubsequence("\r", "██░░░", "\r", "███░░");
  }

  @Test
  void progressInALogIsALineEveryFewSeconds() {
    Progress progress = new ProgressBar(terminal(false), interruption, () -> nanos);
    for (int second = 0; second <= 8; second++) {
      nanos = second * 1_000_000_000L;
      progress.advance("Fitting", second, 8, "");
    }
    assertThat(err.toString().lines())
        .containsExactly("Fitting: 37%, 5 s left", "Fitting: 75%, 2 s left");
  }

  @Test
  void aSignalEndsLongWorkAtItsNextStep() {
    Progress progress = new ProgressBar(terminal(false), interruption, () -> nanos);
    interruption.arrive();
    assertThatThrownBy(() -> progress.advance("Fitting", 1, 8, ""))
        .isInstanceOf(CancellationException.class);
  }

  private Terminal terminal(boolean interactive) {
    return new Terminal(new PrintWriter(out), new PrintWriter(err), interactive);
  }

  private static Status hand(String grasp, double thumb) {
    return actuator(Map.of("positions", Map.of("thumb", thumb), "grasp", grasp));
  }

  private static Status actuator(Map<String, Object> details) {
    StageStatus hand = new StageStatus("actuator", "hand", "running", "", "", details);
    Status.Counts counts = new Status.Counts(0, 0, 0, 0, 0, new Status.Latency(0, 0, 0));
    return new Status(State.ARMED, "", "", false, "lda", List.of(), "", counts, List.of(hand));
  }
}

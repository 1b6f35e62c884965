package org.efferent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.junit.jupiter.api.Test;

class UnattendedTest {
  @Test
  void anHourOfFlappingAndGesturesTakesFewLinesAndEndsOnTheTruth() {
    StringWriter log = new StringWriter();
    PrintWriter writer = new PrintWriter(log);
    StatusView view = new StatusView(new Terminal(writer, writer, false), true, false);
    for (int second = 0; second < 3600; second++) {
      view.show(status("reason " + second), second);
    }
    view.show(status("settled"), 3661);
    List<String> lines = log.toString().lines().toList();
    assertThat(lines).hasSizeBetween(60, 71).allMatch(line -> line.startsWith("State: "));
    assertThat(lines.get(lines.size() - 1)).contains("settled");
  }

  private static Status status(String reason) {
    Map<String, Object> hand = Map.of("positions", Map.of("thumb", 1), "grasp", reason);
    return new Status(
        State.DISARMED,
        reason,
        "",
        false,
        "",
        List.of(),
        "",
        new Status.Counts(0, 0, 0, 0, 0, new Status.Latency(0, 0, 0)),
        List.of(new Status.StageStatus("hand", "test", "running", "", "", hand)));
  }
}

package org.efferent.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.efferent.api.CommandLayout;
import org.efferent.api.device.Axis;
import org.efferent.engine.Status;
import org.efferent.engine.Status.StageStatus;
import org.efferent.runtime.live.LiveRun;

/** Tells the user what changes in a live pipeline, and shows the hand or the stimulation. */
final class StatusView implements LiveRun.Display {
  private static final double LINE_SECONDS = 0.5;
  private static final int FINGER_WIDTH = 5;
  private static final int MOST_WIDE_JOINTS = 6;
  private static final String LEVELS = "▁▂▄▆█";

  private final Terminal terminal;
  private final boolean unattended;
  private final boolean json;
  private final Map<String, LogRateLimiter> limiters = new HashMap<>();
  private final Map<String, String> stimulations = new HashMap<>();
  private String state = "";
  private String refused = "";
  private String alarms = "";
  private String decoder = "";
  private String unfollowed = "";
  private String pose = "";
  private double poseHeld;

  /**
   * A view in a terminal.
   *
   * @param unattended for a log that grows for months: no movements, and few other lines
   * @param json whether to print the last status
   */
  StatusView(Terminal terminal, boolean unattended, boolean json) {
    this.terminal = terminal;
    this.unattended = unattended;
    this.json = json;
  }

  static String totals(Status.Counts counts) {
    return String.format(
        Locale.ROOT,
        "%d decisions, %d missed, %d samples lost; latency %.2f ms median, %.2f ms p99",
        counts.decisions(),
        counts.missed(),
        counts.lostSamples(),
        counts.latency().p50(),
        counts.latency().p99());
  }

  @Override
  public void note(String line) {
    terminal.note(line);
  }

  @Override
  public void ended(Status last) {
    terminal.draw("");
    terminal.note(totals(last.counts()));
    if (json) {
      terminal.json(last.toJson());
    }
  }

  @Override
  public void show(Status status, double seconds) {
    String reason = status.reason().isEmpty() ? "" : " (" + status.reason() + ")";
    state = ration("State: ", state, status.state().word() + reason, seconds);
    refused = ration("Refused: ", refused, status.refused(), seconds);
    alarms = ration("Alarm: ", alarms, String.join("; ", status.alarms()), seconds);
    decoder = ration("Decoder: ", decoder, status.decoder(), seconds);
    unfollowed = ration("Not followed: ", unfollowed, unfollowedIn(status), seconds);
    if (unattended) {
      return;
    }
    status.stages().forEach(this::showStimulation);
    for (StageStatus stage : status.stages()) {
      if (stage.details().get("positions") instanceof Map<?, ?> positions) {
        showHand(positions, stage.details().getOrDefault("grasp", "").toString(), seconds);
        return;
      }
    }
  }

  private static String unfollowedIn(Status status) {
    StringJoiner all = new StringJoiner("; ");
    for (StageStatus stage : status.stages()) {
      if (stage.details().get("unfollowed") instanceof List<?> joints) {
        all.add(
            stage.id()
                + " has no "
                + joints.stream().map(String::valueOf).collect(Collectors.joining(", ")));
      }
    }
    return all.toString();
  }

  /** Fingers fill a bar. A wrist's joints rest in the middle, so each has a mark on a line. */
  private static String drawn(String joint, double position, boolean narrow) {
    if (Axis.restOf(joint) == 0) {
      return narrow && CommandLayout.FINGERS.contains(joint)
          ? joint.substring(0, 1) + LEVELS.charAt(placeIn(LEVELS.length(), position))
          : joint + " " + Terminal.bar(position, FINGER_WIDTH);
    }
    char[] line = "──┼──".toCharArray();
    line[placeIn(line.length, position)] = '●';
    return joint.replaceFirst("^wrist\\.", "") + " " + new String(line);
  }

  private static int placeIn(int places, double position) {
    return (int) Math.round(Math.max(0, Math.min(1, position)) * (places - 1));
  }

  /** A line that is held back comes later, if it is still true by then. */
  private String ration(String heading, String before, String now, double seconds) {
    boolean held =
        unattended
            && !now.equals(before)
            && !now.isEmpty()
            && !limiters.computeIfAbsent(heading, first -> new LogRateLimiter()).take(seconds);
    return held ? before : announce(heading, before, now);
  }

  private String announce(String heading, String before, String now) {
    if (!now.equals(before) && !now.isEmpty()) {
      terminal.note(heading + now);
    }
    return now;
  }

  private void showStimulation(StageStatus stage) {
    Object withheld = stage.details().get("withheld");
    if (withheld == null) {
      return;
    }
    String grasp = stage.details().getOrDefault("grasp", "").toString();
    String why = withheld.equals("") ? "" : " (" + withheld + ")";
    String now = (grasp.isEmpty() ? "off" : grasp) + why;
    String before = stimulations.getOrDefault(stage.id(), "off");
    stimulations.put(stage.id(), announce("Stimulation: ", before, now));
  }

  private void showHand(Map<?, ?> positions, String grasp, double seconds) {
    StringJoiner fingers = new StringJoiner(" ");
    // With a wrist as well, the line must still fit 80 columns.
    boolean narrow = positions.size() > MOST_WIDE_JOINTS;
    positions.forEach(
        (joint, position) -> {
          if (position instanceof Number closed) {
            fingers.add(drawn(joint.toString(), closed.doubleValue(), narrow));
          }
        });
    String line = (fingers + "  " + grasp).strip();
    if (terminal.isInteractive()) {
      terminal.draw(line);
      return;
    }
    // A line comes a little after the change, when the fingers have had time to follow.
    String now = grasp.isEmpty() ? line : grasp;
    if (now.equals(pose)) {
      poseHeld = seconds;
    } else if (seconds - poseHeld >= LINE_SECONDS) {
      terminal.note(line);
      pose = now;
      poseHeld = seconds;
    }
  }
}

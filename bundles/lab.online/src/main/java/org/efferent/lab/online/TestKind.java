package org.efferent.lab.online;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** The tests, with their settings. */
enum TestKind {
  MOTION("Motion Test"),
  TAC("Target Achievement Control"),
  FITTS("Fitts' law");

  final String title;

  TestKind(String title) {
    this.title = title;
  }

  static TestKind named(String word) {
    List<String> words = Stream.of(values()).map(TestKind::word).toList();
    if (!words.contains(word)) {
      throw new RefusedException(
          "there is no test %s; %s", Messages.quote(word), Messages.suggest(word, words));
    }
    return valueOf(word.toUpperCase(Locale.ROOT));
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<Setting> settings() {
    List<Setting> all = new ArrayList<>();
    all.add(new Setting("repetitions", "Repetitions", this == FITTS ? 1 : 3, 1, 20, true));
    all.addAll(own());
    all.add(time("timeout.ms", "Time limit", this == MOTION ? 10_000 : 15_000, 100, 60_000));
    all.add(time("rest.ms", "Rest", 2000, 0, 30_000));
    all.add(time("countdown.ms", "Countdown", 3000, 0, 10_000));
    all.add(new Setting("seed", "Seed of the order", 1, 0, 1_000_000_000, true));
    return all;
  }

  private List<Setting> own() {
    return switch (this) {
      case MOTION -> List.of(new Setting("decisions", "Correct decisions", 20, 1, 1000, true));
      case TAC ->
          reaching(
              new Setting("distance", "Distance (%)", 30, 2, 48, false),
              new Setting("tolerance", "Tolerance (± %)", 5, 0.5, 20, false),
              2000);
      case FITTS ->
          reaching(
              new Setting("distances", "Distances (%)", List.of(20, 40), 2, 48, false),
              new Setting("widths", "Widths (%)", List.of(6, 10, 16), 1, 40, false),
              1000);
    };
  }

  private int mostAxes() {
    return this == FITTS ? ControlAxes.PLANE : ControlAxes.MOST;
  }

  private List<Setting> reaching(Setting distance, Setting size, int dwellMs) {
    return List.of(
        distance,
        size,
        new Setting("target.axes", "Axes a target needs", 1, 1, mostAxes(), true),
        time("dwell.ms", "Dwell", dwellMs, 0, 10_000),
        new Setting("speed", "Speed (% a second)", 25, 1, 200, false),
        time("ramp.ms", "Time to full speed", 500, 0, 5000));
  }

  private static Setting time(String key, String label, int standard, int min, int max) {
    return new Setting(key, label + " (ms)", standard, min, max, true);
  }

  /** The movements that it uses unless told otherwise, or a refusal if the decoder cannot do it. */
  List<String> standardMovements(MovementSet movementSet) {
    return this == MOTION
        ? MotionTask.standard(movementSet)
        : ControlAxes.standard(movementSet, mostAxes());
  }

  Task task(MovementSet movementSet, List<String> movements, TestOptions options) {
    return this == MOTION
        ? new MotionTask(movementSet, movements, options)
        : new ReachTask(
            this == FITTS, new ControlAxes(movementSet, movements, mostAxes()), options);
  }
}

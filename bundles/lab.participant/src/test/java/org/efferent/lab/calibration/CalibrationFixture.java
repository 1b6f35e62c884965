package org.efferent.lab.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.UnaryOperator;
import org.efferent.lab.Floor;
import org.efferent.lab.Shelves;
import org.efferent.lab.StandIn;
import org.efferent.lab.calibration.Protocol.GloveChoice;
import org.efferent.lab.calibration.Protocol.Timing;
import org.efferent.lab.offline.RecordingLab;
import org.efferent.lab.training.InProcessRunner;

/** A calibration service with a scripted participant, on a fake clock. */
abstract class CalibrationFixture {
  /** 40 samples of rest, then 60 of hold, of which the first 20 of each have no label. */
  static final Timing TIMING = new Timing(600, 400, 200);

  final ScriptedParticipant person = new ScriptedParticipant();
  final MemoryRecordings shelf = new MemoryRecordings();
  final StandIn standIn = new StandIn();
  final Floor floor = new Floor();
  final Queue<Runnable> work = new ArrayDeque<>();
  final Path folder;
  final CalibrationServices services;
  Calibrations calibrations;

  CalibrationFixture(Path home) {
    folder = home.resolve("participants/ann");
    services =
        new CalibrationServices(
            person,
            CalibrationStages::types,
            file -> shelf.record(file, person, person.index),
            shelf,
            new InProcessRunner(
                CalibrationStages::types, shelf, new RecordingLab(CalibrationStages::types)),
            floor,
            new Shelves(home),
            person.clock,
            work::add,
            standIn);
    calibrations = new GuidedCalibrations(services);
  }

  void start(String name, String kind, int repetitions, String from, String... gestures) {
    calibrations.start(
        new Protocol(
            "ann", name, kind, List.of(gestures), repetitions, TIMING, from, GloveChoice.NONE));
  }

  void spoil(UnaryOperator<float[]> damage, int ms) {
    person.damage = damage;
    play(ms);
    person.damage = UnaryOperator.identity();
  }

  void play(int ms) {
    person.play(ms);
    while (!work.isEmpty()) {
      work.remove().run();
    }
  }

  Report train() {
    calibrations.train();
    play(0);
    assertThat(calibrations.standing().problem()).isEmpty();
    return calibrations.standing().result();
  }

  Map<String, Integer> labels(String file) {
    Map<String, Integer> counts = new HashMap<>();
    shelf
        .open(folder.resolve(file))
        .rows()
        .forEach(row -> counts.merge(row.label(), 1, Integer::sum));
    return counts;
  }
}

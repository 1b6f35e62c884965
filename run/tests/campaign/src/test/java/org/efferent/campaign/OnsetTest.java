package org.efferent.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.efferent.api.recording.Recording;
import org.efferent.engine.profile.Profile;
import org.efferent.simulation.devices.TargetLog;
import org.efferent.simulation.devices.maestro.EmulatedMaestro;
import org.efferent.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real EMG through the Cyton emulator, the shipped profile with its CNN, and the Maestro's port, on
 * a fake clock. Each person's first two repetitions train; the third is played.
 */
class OnsetTest {
  private static final Map<String, Integer> GRASPS =
      new TreeMap<>(Map.of("OH", 0, "TVG", 1, "LP", 6));

  /** The Maestro's three channels to 1500 us, so that every grasp has somewhere to go. */
  private static final byte[] HALFWAY = {
    (byte) 0x84, 0, 0x70, 0x2E, (byte) 0x84, 1, 0x70, 0x2E, (byte) 0x84, 2, 0x70, 0x2E
  };

  private final List<Long> delaysMs = new ArrayList<>();
  private final List<String> mistakes = new ArrayList<>();
  private int falseActivations;
  private double restSeconds;

  @TempDir Path folder;

  @Test
  void anOnsetReachesThePortWithin300MsAndRestMovesLittle() throws IOException {
    Optional<Path> data = SharedData.find("biopatrec");
    assumeTrue(data.isPresent(), "the public recordings are absent");
    try (Stream<Path> files = Files.list(data.get())) {
      for (Path file : files.filter(f -> f.toString().endsWith(".mat")).sorted().toList()) {
        measure(new BioPatRecSession(file));
      }
    }
    delaysMs.sort(null);
    System.out.printf(
        "onset to port, ms: %s; first grasp wrong: %s; %d false activations in %.0f s of rest%n",
        delaysMs, mistakes, falseActivations, restSeconds);
    assertThat(delaysMs.get(delaysMs.size() / 2)).isBetween(100L, 299L);
    assertThat(falseActivations / restSeconds * 60).isLessThan(3);
  }

  private void measure(BioPatRecSession session) throws IOException {
    List<Recording> takes = new ArrayList<>();
    for (int start : new int[] {0, 6}) {
      GRASPS.forEach(
          (name, m) -> {
            takes.add(
                new BioPatRecSession.Held(name, session.samples(m, start + 0.45, start + 2.55)));
            takes.add(
                new BioPatRecSession.Held("rest", session.samples(m, start + 3.9, start + 5.7)));
          });
    }
    Profile profile =
        new EmulatedLab(0)
            .trained(
                ProductStages.shipped("cyton-cnn-orthosis", "channels.select=1-4"),
                takes,
                folder.resolve("model"));
    for (Map.Entry<String, Integer> grasp : GRASPS.entrySet()) {
      timeOnset(profile, session, grasp.getKey(), grasp.getValue());
    }
    for (int movement = 0; movement < BioPatRecSession.MOVEMENTS; movement++) {
      countAtRest(profile, session.samples(movement, 15.9, 18));
    }
  }

  private void timeOnset(Profile profile, BioPatRecSession session, String grasp, int movement)
      throws IOException {
    RecordedElectrodeInput tape =
        new RecordedElectrodeInput(session.samples(movement, 11, 15), BioPatRecSession.RATE_HZ / 2);
    EmulatedLab lab = armed(profile, tape);
    int onset = (int) Math.round((session.onsetSeconds(movement) - 11) * BioPatRecSession.RATE_HZ);
    long[] onsetNanos = {-1};
    tape.play(sample -> onsetNanos[0] = sample == onset ? lab.scheduler.nanos() : onsetNanos[0]);
    lab.scheduler.runUntil(() -> onsetNanos[0] >= 0, 5000);

    TargetLog port = ((EmulatedMaestro) lab.device("actuator")).targets();
    long before = port.changes();
    assertThat(lab.scheduler.runUntil(() -> port.changes() > before, 2000)).as(grasp).isTrue();
    delaysMs.add((port.changedNanos() - onsetNanos[0]) / 1_000_000);
    if (!lab.grasps().get(lab.grasps().size() - 1).equals(grasp)) {
      mistakes.add(grasp + " as " + lab.grasps());
    }
  }

  private void countAtRest(Profile profile, float[][] rest) throws IOException {
    RecordedElectrodeInput tape = new RecordedElectrodeInput(rest, BioPatRecSession.RATE_HZ / 10);
    EmulatedLab lab = armed(profile, tape);
    long began = lab.scheduler.nanos();
    tape.play(sample -> {});
    lab.scheduler.runUntil(tape::hasEnded, 5000);
    assertThat(lab.isArmed()).isTrue();
    restSeconds += (lab.scheduler.nanos() - began) / 1e9;
    falseActivations += lab.grasps().size();
  }

  private static EmulatedLab armed(Profile profile, RecordedElectrodeInput tape)
      throws IOException {
    EmulatedLab lab = new EmulatedLab(0);
    Profile plugged = lab.pluggedIn(profile, tape);
    lab.device("actuator").receive(HALFWAY, 0, HALFWAY.length, 0);
    lab.pipeline.apply(plugged);
    assertThat(lab.armWithin(5000)).as(lab.pipeline.status().reason()).isTrue();
    return lab;
  }
}

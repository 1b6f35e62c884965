package org.efferent.lab.online;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.engine.Cue;

/** The Motion Test: make the movement asked for until it has been decided often enough. */
final class MotionTask implements Task {
  private final MovementSet movementSet;
  private final int[] movements;
  private final int needed;

  MotionTask(MovementSet movementSet, List<String> movements, TestOptions options) {
    this.movementSet = movementSet;
    this.movements = movementSet.find(movements);
    needed = options.count("decisions");
  }

  static List<String> standard(MovementSet movementSet) {
    if (movementSet.isGraded()) {
      throw new RefusedException(
          "the Motion Test counts right and wrong decisions, and this decoder gives positions or efforts;"
              + " use one of the other tests");
    }
    if (movementSet.names().isEmpty()) {
      throw new RefusedException("there is no movement but rest to ask for; calibrate some");
    }
    return movementSet.names();
  }

  @Override
  public List<Trial> round() {
    return Arrays.stream(movements).<Trial>mapToObj(Motion::new).toList();
  }

  @Override
  public Map<String, Object> measures(List<Map<String, Object>> trials) {
    return TrialMeasures.of(trials, "selectionSeconds", "completionSeconds", "accuracy");
  }

  private final class Motion implements Trial {
    private final int movement;
    private double onsetMs;
    private double selectedMs;
    private double latestMs;
    private int sinceOnset;
    private int correct;

    Motion(int movement) {
      this.movement = movement;
    }

    @Override
    public void begin(double[] levels) {
      onsetMs = 0;
      sinceOnset = 0;
      correct = 0;
    }

    @Override
    public boolean step(double ms, double[] levels) {
      long moving = Arrays.stream(levels).filter(level -> level > 0).count();
      if (moving == 0 && sinceOnset == 0) {
        onsetMs = ms;
        return false;
      }
      latestMs = ms;
      sinceOnset++;
      if (moving == 1 && levels[movement] > 0 && ++correct == 1) {
        selectedMs = ms;
      }
      return correct >= needed;
    }

    @Override
    public Cue cue() {
      return movementSet.cue(movement);
    }

    @Override
    public Map<String, Object> scene() {
      return Map.of("movement", cue().label(), "share", (double) correct / needed);
    }

    @Override
    public Map<String, Object> outcome(boolean completed) {
      Map<String, Object> outcome = new LinkedHashMap<>();
      outcome.put(TrialMeasures.CONDITION, cue().label());
      outcome.put("decisions", sinceOnset);
      outcome.put("correct", correct);
      if (sinceOnset > 0) {
        outcome.put("onsetSeconds", TrialMeasures.seconds(onsetMs));
      }
      if (correct > 0) {
        outcome.put("selectionSeconds", TrialMeasures.seconds(selectedMs - onsetMs));
      }
      if (completed) {
        outcome.put("completionSeconds", TrialMeasures.seconds(latestMs - onsetMs));
        outcome.put("accuracy", TrialMeasures.round((double) correct / sinceOnset));
      }
      return outcome;
    }
  }
}

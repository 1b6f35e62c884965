package org.efferent.control;

import static org.efferent.api.Decisions.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.efferent.api.CommandLayout;
import org.efferent.api.Decisions;
import org.efferent.api.Limb;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.support.Messages;

/** Runs the timed sequence that a gesture starts. Its clock is the count of frames. */
final class SequenceMachine extends DecisionProcessor {
  private static final int MAX_SEQUENCES = 100;

  /** A step, worked out beforehand so that following it allocates nothing. */
  private record Step(int state, long frames, int until, int next, String note) {}

  private final List<String> classes;
  private final List<Step> steps = new ArrayList<>();
  private final float[][] commands;
  private final int[] firstSteps;
  private final boolean[] cancels;

  private volatile int current = NONE;
  private long framesLeft;
  private int previous = NONE;
  private boolean deaf;

  private SequenceMachine(
      Limb limb,
      List<SequenceDefinition> sequences,
      Map<String, Map<String, Float>> poses,
      String notes,
      Grasps.Config settings,
      Signal input) {
    super(ClassCommands.layout(limb, poses).signal(input.rateHz()), "idle" + notes);
    CommandLayout layout = CommandLayout.of(output());
    classes = input.names();
    commands =
        poses.entrySet().stream()
            .map(state -> ClassCommands.command(layout, state.getKey(), state.getValue()))
            .toArray(float[][]::new);
    cancels = new boolean[classes.size()];
    Stream.of(settings.cancel()).forEach(name -> cancels[gesture("cancel", name)] = true);
    firstSteps = new int[classes.size()];
    Arrays.fill(firstSteps, NONE);
    for (SequenceDefinition sequence : sequences) {
      sequence.triggers().forEach(this::beginOn);
      int end = steps.size() + sequence.steps().size();
      for (SequenceDefinition.Step step : sequence.steps()) {
        String until = step.until().isEmpty() ? "" : " until " + step.until();
        steps.add(
            new Step(
                GraspChart.indexIn(layout.grasps(), step.state()),
                Math.max(1, (long) Math.ceil(step.ms() * input.rateHz() / 1000 - 1e-9)),
                until.isEmpty() ? NONE : gesture("sequences", step.until()),
                steps.size() + 1 < end ? steps.size() + 1 : NONE,
                "in " + step.state() + until + notes));
      }
    }
  }

  static Processor open(Grasps.Config settings, Signal input) {
    if (settings.transitions().length + settings.dwell_ms().length > 0) {
      throw new RefusedException(
          "sequences take the place of transitions and dwell.ms; clear one or the other");
    }
    if (settings.sequences().length > MAX_SEQUENCES) {
      throw new RefusedException("sequences may have %d items; remove some", MAX_SEQUENCES);
    }
    List<SequenceDefinition> sequences =
        Stream.of(settings.sequences()).map(SequenceDefinition::parse).toList();
    Map<String, String> names = new TreeMap<>();
    sequences.stream()
        .flatMap(sequence -> sequence.steps().stream())
        .forEach(step -> names.putIfAbsent(NamedListItem.key(step.state()), step.state()));
    names.remove(GraspChart.IDLE);
    PoseTable poseTable = new PoseTable(settings.poses(), Limb.of(settings.limb()));
    Map<String, Map<String, Float>> poses = new LinkedHashMap<>();
    names.values().forEach(name -> poses.put(name, poseTable.find(name).orElse(Map.of())));
    List<String> still =
        names.values().stream().filter(name -> poseTable.find(name).isEmpty()).toList();
    String notes =
        still.isEmpty() ? "" : "; no pose, so only a name, for " + String.join(", ", still);
    return new SequenceMachine(poseTable.limb(), sequences, poses, notes, settings, input);
  }

  private void beginOn(String name) {
    int trigger = gesture("sequences", name);
    if (firstSteps[trigger] != NONE) {
      throw new RefusedException(
          "the class %s starts two sequences; keep one", Messages.quote(name));
    }
    firstSteps[trigger] = steps.size();
  }

  private int gesture(String setting, String name) {
    int chosen = GraspChart.indexIn(classes, name);
    if (chosen == NONE) {
      throw new RefusedException(
          "%s names the class %s, which the decoder does not give; %s",
          setting, Messages.quote(name), Messages.suggest(name, classes));
    }
    return chosen;
  }

  @Override
  void decide(float[] in, float[] out) {
    int chosen = Decisions.chosen(in);
    // A class counts once, however long it stays chosen.
    int gesture = deaf || chosen == previous ? NONE : chosen;
    previous = chosen;
    deaf = false;
    if (current != NONE) {
      proceed(steps.get(current), gesture);
    } else if (gesture != NONE) {
      enter(firstSteps[gesture]);
    }
    if (current != NONE && steps.get(current).state() != NONE) {
      System.arraycopy(commands[steps.get(current).state()], 0, out, 0, out.length);
    }
  }

  private void proceed(Step step, int gesture) {
    framesLeft--;
    boolean released = gesture != NONE && gesture == step.until();
    if (gesture != NONE && cancels[gesture] && !released) {
      enter(NONE);
    } else if (released || framesLeft == 0) {
      enter(step.next());
    }
  }

  private void enter(int step) {
    current = step;
    framesLeft = step == NONE ? 0 : steps.get(step).frames();
  }

  /** The next decision was made while nothing followed, so it may start nothing either. */
  @Override
  public void interrupted() {
    current = NONE;
    deaf = true;
  }

  @Override
  public String note() {
    int step = current;
    return step == NONE ? super.note() : steps.get(step).note();
  }
}

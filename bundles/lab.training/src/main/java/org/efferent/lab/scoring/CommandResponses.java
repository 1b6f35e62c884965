package org.efferent.lab.scoring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.CommandLayout;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.lab.offline.LabelledTake;

/** Holds the commands for one take against its truth, as the wearer would feel them. */
final class CommandResponses implements Sink {

  /** A gesture is named only once it is over, so an answer may come this long after its end. */
  private static final double GRACE_SECONDS = 1;

  private final MovementTruth movements;
  private final LabelledTake take;
  private final CommandLayout layout;
  private final double secondsPerCommand;
  private final Tally tally;
  private final Set<String> known;
  private Set<String> commanded = Set.of();
  private List<String> moving = List.of();
  private List<String> awaited = List.of();
  private int span;
  private long onset;
  private boolean afterTrimmed;
  private boolean timed;
  private double deadline;

  /** What has been counted, over any number of takes. */
  static final class Tally {
    private final List<Double> delaysMs = new ArrayList<>();
    private int movements;
    private int answered;
    private int falseActivations;
    private double restSeconds;

    void add(Tally other) {
      delaysMs.addAll(other.delaysMs);
      movements += other.movements;
      answered += other.answered;
      falseActivations += other.falseActivations;
      restSeconds += other.restSeconds;
    }

    /** NaN where there was nothing to count. */
    Map<String, Double> measures() {
      List<Double> sorted = delaysMs.stream().sorted().toList();
      int n = sorted.size();
      Map<String, Double> measures = new LinkedHashMap<>();
      measures.put("falseActivationsPerMinute", 60 * falseActivations / restSeconds);
      measures.put("restSeconds", restSeconds > 0 ? restSeconds : Double.NaN);
      measures.put(
          "responseDelayMs",
          n == 0 ? Double.NaN : (sorted.get((n - 1) / 2) + sorted.get(n / 2)) / 2);
      measures.put("answered", (double) answered / movements);
      return measures;
    }
  }

  private CommandResponses(
      MovementTruth movements, LabelledTake take, Signal commands, Tally tally) {
    this.movements = movements;
    this.take = take;
    this.tally = tally;
    layout = CommandLayout.of(commands);
    secondsPerCommand = 1 / commands.rateHz();
    known = lowerCase(hasClasses() ? layout.grasps() : layout.joints());
  }

  /** A sink that counts commands into the tally, or ignores a stream that cannot be judged. */
  static Sink watch(MovementTruth movements, LabelledTake take, Signal commands, Tally tally) {
    if (commands.kind() != Kind.COMMAND || movements.truth().kind() == Kind.TRAJECTORY) {
      return block -> {};
    }
    CommandResponses responses = new CommandResponses(movements, take, commands, tally);
    return responses.known.isEmpty() ? block -> {} : responses;
  }

  @Override
  public void accept(Block commands) {
    for (int i = 0; i < commands.size(); i++) {
      judge(commands.sample(i), commanded(commands.frame(i)));
    }
  }

  private void judge(long sample, Set<String> now) {
    while (span < take.starts().length && take.starts()[span] <= sample) {
      follow(take.starts()[span], movements.moving(take.truths()[span]));
      afterTrimmed = movements.isTrimmed(take.truths()[span]);
      span++;
    }
    boolean begins = !commanded.containsAll(now);
    commanded = now;
    boolean resting = movements.isRest(take.truthAt(sample));
    tally.restSeconds += resting ? secondsPerCommand : 0;
    if (!awaited.isEmpty() && sample <= deadline && answers(begins)) {
      tally.answered++;
      if (timed) {
        tally.delaysMs.add(1000 * (sample - onset) / take.signal().rateHz());
      }
      awaited = List.of();
    } else if (begins && resting) {
      tally.falseActivations++;
    }
  }

  private void follow(long sample, List<String> now) {
    boolean ends = movements.ends(moving, now);
    if (ends) {
      deadline = sample + GRACE_SECONDS * take.signal().rateHz();
    }
    if (!now.isEmpty() && (ends || moving.isEmpty())) {
      awaited = hasOwnNames() || known.containsAll(lowerCase(now)) ? now : List.of();
      tally.movements += awaited.isEmpty() ? 0 : 1;
      onset = sample;
      // The movement began at some unknown time before its label.
      timed = !afterTrimmed;
      deadline = Double.POSITIVE_INFINITY;
    }
    moving = now;
  }

  private boolean answers(boolean begins) {
    return hasOwnNames() ? begins : commanded.containsAll(lowerCase(awaited));
  }

  /** Commands that share no name with the truth, such as a sequence's, answer by beginning. */
  private boolean hasOwnNames() {
    return Collections.disjoint(known, lowerCase(movements.truth().names()));
  }

  private boolean hasClasses() {
    return movements.truth().kind() == Kind.CLASSES;
  }

  /** The grasp that a command names, or the joints that it closes. */
  private Set<String> commanded(float[] command) {
    if (hasClasses()) {
      String grasp = layout.graspIn(command);
      return grasp.isEmpty() ? Set.of() : lowerCase(List.of(grasp));
    }
    return lowerCase(
        IntStream.range(0, layout.joints().size())
            .filter(j -> command[layout.speed(j)] > 0 && command[layout.target(j)] >= 0.5)
            .mapToObj(layout.joints()::get)
            .toList());
  }

  private static Set<String> lowerCase(List<String> names) {
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
  }
}

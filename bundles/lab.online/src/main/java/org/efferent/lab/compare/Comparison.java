package org.efferent.lab.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The service behind the Compare view. What it cannot do is a refusal, and changes nothing. */
@ProviderType
public interface Comparison {
  /** How things stand now. */
  Standings standings();

  /** Makes a shadow of a decoder or branch of the profile. */
  void add(String id);

  /** Makes a shadow of a model file, as a branch. */
  void add(Path model);

  /** Ends a shadow. */
  void remove(String id);

  /** Puts a shadow in use, and makes a shadow of the decoder that was, as one change. */
  void promote(String id);

  /** Undoes the last promotion. */
  void goBack();

  /** Forgets the scores so far. */
  void reset();

  /** Cues one gesture for a few seconds. */
  void cue(String gesture);

  /** Cues every gesture in turn. */
  void cueRound();

  /** Ends a cue or a round early. */
  void endCues();

  /**
   * The decoders side by side.
   *
   * @param decoders the live one, then its shadows; none while there is no model
   * @param ready the ids that could become shadows
   * @param previous the id that going back puts in use; empty if there is none
   * @param seconds how much cued signal has been scored
   * @param sharedSeconds how much of it every decoder has been scored on
   * @param gestures those that can be cued
   * @param prompt the cues that this is giving
   * @param busy another activity that is cueing the participant; empty if none is
   */
  record Standings(
      List<Contender> decoders,
      List<String> ready,
      String previous,
      double seconds,
      double sharedSeconds,
      List<String> gestures,
      Prompt prompt,
      String busy) {
    /** Standings in which every decoder was scored on the same stretch. */
    public Standings(
        List<Contender> decoders,
        List<String> ready,
        String previous,
        double seconds,
        List<String> gestures,
        Prompt prompt,
        String busy) {
      this(decoders, ready, previous, seconds, seconds, gestures, prompt, busy);
    }
  }

  /**
   * One decoder.
   *
   * @param id its id in the profile
   * @param model the name of its own model; empty if it has the pipeline's
   * @param agreement the share of the live decoder's decisions that it made too, cued or not
   * @param reason why it does not run or keep up; empty if it does
   * @param outputs its latest
   * @param score how it has done against cues
   * @param seconds how much cued signal that is of
   * @param shared how it has done since the newest shadow joined
   * @param cuedAgreement its agreement over that shared stretch
   * @param warnings what promoting it would cost, a sentence each
   */
  record Contender(
      String id,
      String model,
      double agreement,
      String reason,
      Outputs outputs,
      Score score,
      double seconds,
      Score shared,
      double cuedAgreement,
      List<String> warnings) {
    /** A decoder with one score, of no stated length, and no warnings. */
    public Contender(
        String id, String model, double agreement, String reason, Outputs outputs, Score score) {
      this(id, model, agreement, reason, outputs, score, 0, score, agreement, List.of());
    }
  }

  /**
   * A decoder's output.
   *
   * @param kind {@code classes}, {@code activations} or {@code trajectory}; empty before the first
   * @param names what each value is of
   * @param values the values
   */
  record Outputs(String kind, List<String> names, List<Float> values) {
    static final Outputs NONE = new Outputs("", List.of(), List.of());
  }

  /**
   * A decoder's record against cues.
   *
   * @param decisions how many were scored
   * @param measures {@code accuracy}, with {@code outputAccuracy} for fingers; or {@code rmse} and,
   *     once the targets have varied, {@code r2}
   * @param gestures the accuracy for each cued name
   */
  record Score(long decisions, Map<String, Double> measures, Map<String, Double> gestures) {}

  /**
   * Where a cue or a round has got to.
   *
   * @param gesture the one asked for now, or next during a pause; empty if nothing is under way
   * @param pause whether the participant may relax now
   * @param secondsLeft of this cue or pause
   * @param number the gesture's place, from 1
   * @param count how many gestures there are
   */
  record Prompt(String gesture, boolean pause, double secondsLeft, int number, int count) {
    static final Prompt NONE = new Prompt("", false, 0, 0, 0);
  }
}

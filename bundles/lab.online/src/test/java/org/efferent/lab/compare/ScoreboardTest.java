package org.efferent.lab.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.lab.compare.Comparison.Score;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScoreboardTest {
  private static final Signal CLASSES = Signal.named(Kind.CLASSES, 10, List.of("fist", "open"));
  private static final float[] FIST = {1, 0};
  private static final float[] OPEN = {0, 1};

  private final Scoreboard board = new Scoreboard();

  @BeforeEach
  void start() {
    board.source(Signal.samples(1000, 1));
    board.configuration(0, ShadowEditsTest.PROFILE);
    board.shadow("knn", CLASSES, 0, FIST);
    board.cue(0, new Cue("fist", Map.of()));
  }

  @Test
  void scoresALateShadowAgainstTheCueOfItsOwnTimeLessTheReactionTime() {
    decide(0, 2000, FIST);
    board.cue(2000, new Cue("open", Map.of()));
    decide(2000, 4000, FIST);
    assertThat(board.seconds()).isZero();
    for (int index = 100; index < 4000; index += 100) {
      board.shadow("knn", CLASSES, index, index < 2700 ? FIST : OPEN);
    }
    decide(4000, 4100, FIST);
    assertThat(board.scoreOf("knn").decisions()).isEqualTo(26);
    assertThat(board.scoreOf("knn").measures()).containsEntry("accuracy", 1.0);
    assertThat(board.scoreOf("lda").decisions()).isEqualTo(26);
    assertThat(board.scoreOf("lda").gestures()).isEqualTo(Map.of("fist", 1.0, "open", 0.0));
    assertThat(board.seconds()).isCloseTo(2.6, within(1e-9));
  }

  @Test
  void agreementIsOverTheScoredMomentsAndOutlivesAPromotion() {
    board.cue(1700, Cue.NONE);
    for (int index = 100; index < 9000; index += 100) {
      // They agree at 4 of the 10 scored moments, and at all of the others.
      board.shadow("knn", CLASSES, index, index > 1000 && index < 1700 ? OPEN : FIST);
      board.decision(CLASSES, index, FIST);
    }
    assertThat(board.sharedSeconds()).isCloseTo(1, within(1e-9));
    assertThat(board.agreementOf("knn")).isEqualTo(0.4);
    board.configuration(9000, ShadowEdits.promote(ShadowEditsTest.PROFILE, "knn"));
    assertThat(board.agreementOf("lda")).isEqualTo(0.4);
    board.reset();
    assertThat(board.agreementOf("lda")).isZero();
  }

  @Test
  void aHungShadowOnlyDelaysTheScores() {
    decide(0, 8000, FIST);
    assertThat(board.scoreOf("lda").decisions()).isEqualTo(22);
  }

  @Test
  void scoresOutliveAPromotionAndANewcomerButNotAnotherModel() {
    decide(0, 8000, FIST);
    board.configuration(8000, ShadowEdits.promote(ShadowEditsTest.PROFILE, "knn"));
    assertThat(board.scoreOf("knn").decisions()).isPositive();
    board.configuration(8000, ShadowEdits.add(ShadowEditsTest.PROFILE, "svm"));
    board.shadow("svm", CLASSES, 8000, FIST);
    assertThat(board.scoreOf("lda").decisions()).isEqualTo(22);
    assertThat(board.sharedSeconds()).isZero();
    decide(8000, 14000, FIST);
    assertThat(board.scoreOf("svm")).isEqualTo(board.sharedScoreOf("lda"));
    assertThat(board.secondsOf("lda") - board.secondsOf("svm")).isCloseTo(7.3, within(1e-9));
    assertThat(board.seconds()).isPositive();
    board.configuration(14000, ShadowEditsTest.PROFILE.set("pipeline.model=new.model"));
    assertThat(board.seconds()).isZero();
  }

  @Test
  void scoresFingersTogetherAndOneByOne() {
    Map<String, Double> measures = tally(Kind.ACTIVATIONS).measures();
    assertThat(measures.get("accuracy")).isEqualTo(0.5);
    assertThat(measures.get("outputAccuracy")).isCloseTo(0.75, within(1e-9));
  }

  @Test
  void scoresTrajectoriesByErrorAndExplainedVariance() {
    Map<String, Double> measures = tally(Kind.TRAJECTORY).measures();
    assertThat(measures).containsOnlyKeys("rmse", "r2");
    assertThat(measures.get("rmse")).isCloseTo(0.25, within(1e-9));
    assertThat(measures.get("r2")).isCloseTo(0.75, within(1e-9));
  }

  /** One value of the four is out by a half, and the targets' sum of squares is 1. */
  private static Score tally(Kind kind) {
    Signal signal = Signal.named(kind, 10, List.of("thumb", "index"));
    DecoderScore tally = new DecoderScore();
    List<Cue> cues = ComparisonCues.repertoire(signal);
    tally.add(new DecoderOutput(signal, 0, new float[] {1, 0.5f}), cues.get(0));
    tally.add(new DecoderOutput(signal, 1, new float[] {0, 1}), cues.get(1));
    tally.add(new DecoderOutput(signal, 2, new float[] {0, 1}), Cue.NONE);
    return tally.score();
  }

  private void decide(int from, int to, float[] frame) {
    for (int index = from; index < to; index += 100) {
      board.decision(CLASSES, index, frame);
    }
  }
}

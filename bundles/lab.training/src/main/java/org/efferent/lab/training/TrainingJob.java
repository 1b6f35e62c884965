package org.efferent.lab.training;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Evaluation;

/**
 * What to train, in a form that another process can read.
 *
 * @param profileText the profile, as its file would hold it
 * @param simulated whether to train on the profile's simulated wearer, in place of files
 * @param from the path of a model to fine-tune; empty for none
 * @param earlier the paths of recordings that every fold trains on
 * @param recordings the paths of the others
 * @param pieces those others, cut by repetition
 * @param folds the repetitions that each fold holds out
 */
public record TrainingJob(
    String profileText,
    boolean simulated,
    String from,
    List<String> earlier,
    List<String> recordings,
    List<Piece> pieces,
    List<List<Integer>> folds) {

  /** The samples of a recording from {@code start} up to {@code end}, all of one repetition. */
  public record Piece(int repetition, String recording, long start, long end) {}

  /**
   * What a job gives beside its model. The figures are empty where there are none.
   *
   * @param learnt a line that says what was learnt from what
   * @param heldOut the measures over all folds
   * @param before those of the model that was fine-tuned
   * @param outputs the held-out measures of each class or finger
   * @param confusion one matrix for classes, or one for each finger
   * @param notes why a figure is missing
   */
  public record Result(
      String learnt,
      Map<String, Double> heldOut,
      Map<String, Double> before,
      Map<String, Map<String, Double>> outputs,
      List<Evaluation.Confusion> confusion,
      List<String> notes) {}

  /** Trains a profile on its simulated wearer, and scores nothing. */
  public static TrainingJob onSimulatedWearer(Profile profile) {
    return new TrainingJob(
        ProfileFile.format(profile), true, "", List.of(), List.of(), List.of(), List.of());
  }

  Profile profile() {
    return ProfileFile.parse(profileText.getBytes(UTF_8));
  }
}

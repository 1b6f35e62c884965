package org.efferent.lab.calibration;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service that gives a participant a first model from other participants' calibrations. */
@ProviderType
public interface EarlierWearers {

  /** Each other participant's newest calibration that fits the running source. */
  List<Candidate> candidates(String participant);

  /** Starts to train on some of the candidates, by their names, or refuses. */
  void train(String participant, List<String> wearers);

  /** How the participant's last such training stands. */
  PooledTraining training(String participant);

  /**
   * Somebody whose recordings could be trained on.
   *
   * @param gestures those that they made, less rest, sorted
   */
  record Candidate(String participant, String calibration, List<String> gestures) {}

  /**
   * A training on earlier wearers.
   *
   * @param name of the calibration that it makes; empty if there has been none
   * @param failure why it made none; empty if it has not failed
   */
  record PooledTraining(String name, boolean running, String failure) {
    static final PooledTraining NONE = new PooledTraining("", false, "");
  }
}

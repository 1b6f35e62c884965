package org.efferent.lab.calibration;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The service that runs one calibration at a time. No call waits for cueing or training, and
 * whatever cannot be done is a {@code RefusedException} that changes nothing.
 */
@ProviderType
public interface Calibrations {

  /** What could be calibrated for a participant with the running profile. */
  Offer offer(String participant);

  /**
   * The gestures that a top-up of a model cues by default. It is named as in a {@link Protocol}.
   */
  List<String> gesturesOf(String participant, String model);

  /** A participant's earlier calibrations, trained or not, the newest first. */
  List<PastCalibration> past(String participant);

  /** Takes up an earlier calibration: its result, or else its repetitions, to be trained. */
  void open(String participant, String name);

  /** Gives a participant a first model from the calibrations of others. */
  EarlierWearers earlierWearers();

  /** How things stand now. */
  Standing standing();

  /** The patterns of the trained calibration's held gestures, read from its recordings. */
  GesturePatterns patterns();

  /** Disarms any physical actuator, and starts cueing. */
  void start(Protocol protocol);

  /** Stops cueing. The repetition under way will begin again. */
  void pause();

  /** Disarms any physical actuator, and goes on cueing. */
  void resume();

  /** Takes a repetition's labels off its recording, and cues it again. They count from 1. */
  void redo(String gesture, int repetition);

  /** Does the same for every repetition that has a fault. */
  void redoFaulty();

  /** Lets a repetition train in spite of its fault. */
  void keep(String gesture, int repetition);

  /** Starts training on the repetitions that count. */
  void train();

  /** Stops a training and goes back to the repetitions, or else ends the calibration. */
  void cancel();

  /** Puts the trained model to use. It arms nothing. */
  void goLive();
}

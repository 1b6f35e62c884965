package org.efferent.api;

/**
 * A processor that learns in use, without labels. Stages up to the decoder may implement it.
 *
 * <p>The engine copies its state twice a second. It puts a copy back after a swap, a repair or a
 * restart, and to undo what was learnt just before an electrode was found to have failed. Every
 * method but {@link #fit} is called between two blocks by the thread that calls {@link #process},
 * and like that it does bounded work and allocates nothing.
 */
public interface Adaptive extends Processor {

  /** How many values {@link #snapshot} writes. It never changes. */
  int stateSize();

  /** Writes all that has been learnt since the calibration. Every value is finite. */
  void snapshot(double[] into);

  /**
   * Goes on from the snapshot of a processor with the same settings and parameters, and from then
   * on decides as that one would have.
   */
  void restore(double[] state);

  /** Forgets all that has been learnt, and from then on decides as a fresh processor would. */
  void reset();

  /**
   * Starts or stops learning; a fresh processor learns. While stopped, because a person has frozen
   * it or the signal is faulty, it decides with what it knows, and no frame counts towards what it
   * learns later. {@link #restore} and {@link #reset} leave this as it is.
   */
  void learn(boolean on);

  /** What it has found. Any thread may ask, at any time, and it may allocate. */
  FitCheck fit();
}

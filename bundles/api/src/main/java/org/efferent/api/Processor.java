package org.efferent.api;

import java.util.Map;

/**
 * A stage at work on one stream. Training, decoding and live use all run this same object.
 *
 * <p>It is causal, its output does not depend on how the input was cut into blocks, and {@link
 * #process} allocates nothing, takes no lock and does no I/O. One thread at a time calls it.
 */
public interface Processor extends AutoCloseable {

  /** Describes what {@link #process} gives. */
  Signal output();

  /**
   * Takes the next frames and hands over every output that they complete. Handing over runs the
   * rest of the pipeline, so work that can wait belongs after it.
   */
  void process(Block in, Sink out);

  /** The stream has ended: a stage that gathers a whole gesture hands it over now. */
  default void finish(Sink out) {}

  /**
   * Tells a decoder, before any frame, that each is a gesture which someone has cut out, so it
   * should name the likeliest class however unsure it is.
   */
  default void expectGestures() {}

  /** Whether an input channel counts. The watchdog ignores electrodes that the first stage does. */
  default boolean uses(int channel) {
    return true;
  }

  /**
   * How many failed electrodes the pipeline can decode without, thanks to this stage. If no stage
   * up to the decoder can spare any, one failed electrode makes the actuators safe.
   */
  default int electrodesToSpare() {
    return 0;
  }

  /**
   * Tells each stage up to the decoder which electrodes are left out from the next frame on. Their
   * values are then zero in the last samples or windows that still have a channel an electrode, so
   * features see zeros and filters do not. It is called when that may have changed, never with more
   * than can be spared, and must not allocate.
   *
   * @param failed a flag for each electrode once they have been picked; valid only during the call
   */
  default void leaveOut(boolean[] failed) {}

  /**
   * For a stage before the decoder that measures it, the strength of the latest contraction: 0 at
   * rest, 1 as strong as in training. Otherwise NaN.
   */
  default float strength() {
    return Float.NaN;
  }

  /** Tells a control stage, before each block of decisions, the {@link #strength} behind them. */
  default void hearStrength(float strength) {}

  /**
   * Tells a control stage that the actuators have not been following its commands. It forgets
   * whatever it has begun, so that nothing goes on by itself once they are armed again. It is
   * called before every block of decisions for as long as that lasts.
   */
  default void interrupted() {}

  /**
   * Tells a fresh control stage, before its first frame, the last decision that was turned into a
   * command before a change or a repair. A stage that holds a position goes on from there, so that
   * the hand keeps its grip.
   *
   * @param decision a value for each input channel, matched by name, or NaN where there was none;
   *     valid only during the call
   */
  default void resumeFrom(float[] decision) {}

  /**
   * Gives a fresh control stage the one of the same id and type that it replaces, so that a change
   * of settings need not lose a choice that the wearer has made. It is called between two blocks,
   * and must not allocate. A stage that has failed is never handed over.
   */
  default void takeOver(Processor earlier) {}

  /** Values for the {@code details} of its status. Any thread may ask, and it may allocate. */
  default Map<String, Object> details() {
    return Map.of();
  }

  /** Something that the user should know, shown beside the stage's status; usually empty. */
  default String note() {
    return "";
  }

  /** Frees anything that the garbage collector would not. */
  @Override
  default void close() {}
}

package org.efferent.api.training;

import java.lang.annotation.Annotation;
import java.util.List;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Stage;

/**
 * A stage that is fitted to recordings: a decoder, a scaler or a projection.
 *
 * @param <S> its settings
 */
public interface Trainable<S extends Annotation> extends Stage<S> {

  /**
   * What it would give once fitted, or a refusal. It lets a profile be checked with no model; where
   * the shape depends on the data, give the likeliest. A decoder returns {@code
   * truth.withRate(input.rateHz())}.
   *
   * @param truth the classes, activations or trajectory to be decoded
   */
  Signal preview(S settings, Signal input, Signal truth);

  /** Learns from the takes. The same takes and settings give the same result. */
  Parameters fit(S settings, Training training);

  /** Makes a processor with fresh state from what {@link #fit} gave, or refuses with a reason. */
  Processor open(S settings, Signal input, Parameters fitted);

  /** Whether fitting takes minutes. A demo starts with a spare decoder while such a one trains. */
  default boolean trainsSlowly() {
    return false;
  }

  /**
   * For a stage whose settings name a file of code, a text that changes when that file does. A swap
   * keeps a running stage only if this is the same. It must not throw.
   */
  default String revision(S settings) {
    return "";
  }

  /** For a combiner, the ids of the profile's other decoders that it is made of, or a refusal. */
  default List<String> members(S settings) {
    return List.of();
  }

  /**
   * This type, working with the given members. A combiner is previewed, fitted and opened through
   * the result.
   *
   * @param members one for each id that {@link #members} gave, in that order
   */
  default Trainable<S> with(List<Member> members) {
    return this;
  }
}

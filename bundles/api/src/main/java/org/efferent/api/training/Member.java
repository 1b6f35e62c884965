package org.efferent.api.training;

import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Another decoder of the profile, bound to its settings, as a combiner sees it. Its methods are
 * those of {@link Trainable}, and its refusals name it.
 */
@ProviderType
public interface Member {

  /** Its id in the profile. */
  String id();

  /** What it would give once fitted, or a refusal. */
  Signal preview(Signal input, Signal truth);

  /** Learns from the takes. The combiner keeps the result among its own parameters. */
  Parameters fit(Training training);

  /** Makes a processor with fresh state from what {@link #fit} gave, or refuses. */
  Processor open(Signal input, Parameters fitted);
}

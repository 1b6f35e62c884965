package org.efferent.api.training;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.Signal;
import org.osgi.annotation.versioning.ProviderType;

/** Everything that a stage may learn from. */
@ProviderType
public interface Training {

  /** Describes the frames of the takes. */
  Signal input();

  /**
   * Describes what is to be decoded: {@code CLASSES} for labels, {@code ACTIVATIONS} for targets
   * that are all 0 or 1, and otherwise a {@code TRAJECTORY} whose channels' limits are those seen.
   */
  Signal truth();

  /** How the picked electrodes lie. A stage that needs this later keeps it in its parameters. */
  default ElectrodeLayout layout() {
    return ElectrodeLayout.UNSTATED;
  }

  /** The recordings, in the order that the user gave them. */
  List<Take> takes();

  /** When fine-tuning, what this stage learnt before. */
  Optional<Parameters> previous();

  /** Where long work reports. */
  Progress progress();

  /** Parameters with nothing in them yet, for the stage to add to. */
  default Parameters result() {
    return new Parameters(truth(), Map.of(), Map.of());
  }
}

package org.efferent.engine.assembly;

import java.util.List;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.Signal;

/**
 * How a signal came to be what it is: all that a model must agree with.
 *
 * @param electrodes the samples once electrodes were picked
 * @param sampleRateHz the rate of the last samples before they were cut into windows
 * @param steps the stages on the way, less those that only pick electrodes
 * @param signal the signal itself
 */
public record Lineage(Signal electrodes, double sampleRateHz, List<Part> steps, Signal signal) {

  /** A source's own samples. */
  public static Lineage of(Signal source) {
    return new Lineage(source, source.rateHz(), List.of(), source);
  }

  /** The lineage of what a stage makes of this signal. */
  public Lineage through(Part part, Signal output) {
    double rateHz = output.kind() == Kind.SAMPLES ? output.rateHz() : sampleRateHz;
    return part.picksElectrodes()
        ? new Lineage(output, rateHz, steps, output)
        : new Lineage(
            electrodes, rateHz, Stream.concat(steps.stream(), Stream.of(part)).toList(), output);
  }
}

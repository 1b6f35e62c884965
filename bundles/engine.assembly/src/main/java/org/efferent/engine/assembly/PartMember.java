package org.efferent.engine.assembly;

import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Member;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;

/**
 * A part as its combiner sees it. What it learns is marked with its type, which must not change.
 */
record PartMember(Part part) implements Member {
  private static final String TYPE = "efferent.member.type";

  @Override
  public String id() {
    return part.id();
  }

  @Override
  public Signal preview(Signal input, Signal truth) {
    return part.preview(input, truth);
  }

  @Override
  public Parameters fit(Training training) {
    training.previous().ifPresent(this::requireSameType);
    Parameters fitted = part.isTrainable() ? part.fit(training) : training.result();
    return fitted.with(TYPE, part.type().name());
  }

  @Override
  public Processor open(Signal input, Parameters fitted) {
    requireSameType(fitted);
    return part.isTrainable() ? part.open(input, fitted) : part.open(input);
  }

  private void requireSameType(Parameters fitted) {
    if (!fitted.text(TYPE).equals(part.type().name())) {
      throw new RefusedException(
          "%s: the model holds an %s under this id, not an %s; train it again",
          id(), fitted.text(TYPE), part.type().name());
    }
  }
}

package org.efferent.decoder.classic.combiner;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.efferent.api.ElectrodeLayout;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Member;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Progress;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;

/**
 * A member's place in a combiner. Its parameters nest in the combiner's under {@code role/id/}.
 *
 * @param truth what it is to decode
 */
public record NestedDecoder(String role, Member member, Signal truth) {

  /** What the member would give, or a refusal if that is not its truth. */
  public Signal preview(Signal input) {
    return checked(member.preview(input, truth));
  }

  /** Fits the member on these takes, and adds what it learnt to the combiner's parameters. */
  public Parameters fit(Training training, List<Take> takes, Parameters into) {
    Optional<Parameters> previous = training.previous().flatMap(this::within);
    Parameters own =
        member.fit(
            new MemberTraining(
                training.input(), truth, training.layout(), takes, previous, training.progress()));
    return new Parameters(
            into.truth(), nest(own.tensors(), into.tensors()), nest(own.texts(), into.texts()))
        .with(key(), "fitted");
  }

  /** Opens the member from the combiner's parameters. */
  public Processor open(Signal input, Parameters fitted) {
    Parameters own =
        within(fitted)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "the model was not trained with %s as its %s; set that back, or train it"
                            + " again",
                        member.id(), role));
    Processor processor = member.open(input, own);
    try {
      checked(processor.output());
      return processor;
    } catch (RefusedException refused) {
      processor.close();
      throw refused;
    }
  }

  private Signal checked(Signal output) {
    if (output.kind() != truth.kind() || !output.names().equals(truth.names())) {
      throw new RefusedException(
          "its %s %s gives %s, not the %s that it must decode; name another decoder",
          role, member.id(), output, truth.withRate(output.rateHz()));
    }
    return output;
  }

  private String key() {
    return role + "/" + member.id();
  }

  private Optional<Parameters> within(Parameters all) {
    return all.texts().containsKey(key())
        ? Optional.of(new Parameters(truth, unnest(all.tensors()), unnest(all.texts())))
        : Optional.empty();
  }

  private <T> Map<String, T> nest(Map<String, T> own, Map<String, T> others) {
    Map<String, T> all = new TreeMap<>(others);
    own.forEach((name, value) -> all.put(key() + "/" + name, value));
    return all;
  }

  private <T> Map<String, T> unnest(Map<String, T> all) {
    String prefix = key() + "/";
    Map<String, T> own = new TreeMap<>();
    all.forEach(
        (name, value) -> {
          if (name.startsWith(prefix)) {
            own.put(name.substring(prefix.length()), value);
          }
        });
    return own;
  }

  private record MemberTraining(
      Signal input,
      Signal truth,
      ElectrodeLayout layout,
      List<Take> takes,
      Optional<Parameters> previous,
      Progress progress)
      implements Training {}
}

package org.efferent.decoder.neural.gru;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Training;
import org.efferent.decoder.neural.learning.Gradients;
import org.efferent.decoder.neural.recipe.FeatureScaling;
import org.efferent.decoder.neural.recipe.FrameSequence;
import org.efferent.decoder.neural.recipe.Holdout;
import org.efferent.decoder.neural.recipe.TargetUnits;
import org.efferent.decoder.neural.recipe.TrainingTargets;
import org.efferent.decoder.neural.recipe.ValidationUse;
import org.efferent.support.Messages;

/** Fits each of a decoder's models whose targets the recordings have, and keeps the others. */
final class GruEnsembleFitting {
  private static final double FLEETING_MS = 500;

  private final Gru.Config settings;
  private final Training training;
  private final Gradients gradients;
  private final List<GruModel> earlier;
  private final Signal recorded;

  GruEnsembleFitting(Gru.Config settings, Training training, Gradients gradients) {
    this.settings = settings;
    this.training = training;
    this.gradients = gradients;
    Signal truth = training.truth();
    recorded = TrainingTargets.output(truth, settings.targets(), truth.rateHz());
    if (training.previous().filter(p -> p.truth().kind() != recorded.kind()).isPresent()) {
      throw new RefusedException(
          "the earlier model and this training differ in having labels, flexed targets or regressed"
              + " ones; train without --from");
    }
    if (recorded.kind() == Kind.CLASSES && !TargetAssignment.parse(settings.models()).isEmpty()) {
      throw new RefusedException("classes compete within one network; leave models empty");
    }
    earlier =
        training
            .previous()
            .map(p -> GruModel.loadAll(p, training.input().width()))
            .orElse(List.of());
  }

  Parameters fit() {
    List<String> before = training.previous().map(p -> p.truth().names()).orElse(List.of());
    List<String> outputs =
        Stream.concat(before.stream(), recorded.names().stream()).distinct().toList();
    List<List<String>> groups =
        TargetAssignment.of(
            settings.models(), outputs, earlier.stream().map(GruModel::outputs).toList());
    groups.forEach(this::requireWhole);

    Signal truth =
        TargetUnits.widened(
            recorded.withChannels(outputs.stream().map(this::channel).toList()),
            training.previous());
    int[] columns = outputs.stream().mapToInt(recorded.names()::indexOf).toArray();
    List<FrameSequence> recordings =
        TrainingTargets.read(training, recorded.kind(), settings.threshold()).stream()
            .map(recording -> recording.columns(columns))
            .toList();
    Holdout holdout =
        Holdout.of(recordings, recorded.kind(), training.input().framesIn(FLEETING_MS));
    boolean reuse = settings.validation() == ValidationUse.reuse;
    TargetUnits units =
        TargetUnits.fit(truth, reuse ? recordings : holdout.training(), training.previous());
    units.standardise(recordings);
    // Networks that are kept, or only adjusted, depend on the earlier scaling.
    FeatureScaling scaling =
        training
            .previous()
            .map(p -> FeatureScaling.load(p, training.input().width()))
            .orElseGet(() -> FeatureScaling.fit(holdout.training()));
    recordings.stream()
        .flatMap(recording -> Arrays.stream(recording.frames()))
        .forEach(frame -> scaling.apply(frame, frame));

    List<GruModel> members = new ArrayList<>();
    for (List<String> group : groups) {
      List<String> owned = outputs.stream().filter(group::contains).toList();
      if (owned.stream().anyMatch(recorded.names()::contains)) {
        Holdout own = holdout.columns(owned.stream().mapToInt(outputs::indexOf).toArray());
        members.add(
            new GruFitting(settings, training, owned, own).fit(gradients, earlierOf(group)));
      } else {
        earlierOf(group).ifPresent(members::add);
        training
            .progress()
            .report(
                "no recording has "
                    + String.join(" or ", group)
                    + ", so that network is "
                    + (owned.isEmpty() ? "left out" : "kept as it was"));
      }
    }

    Parameters result = units.addTo(scaling.addTo(new Parameters(truth, Map.of(), Map.of())));
    for (int m = 0; m < members.size(); m++) {
      result = members.get(m).addTo(result, m);
    }
    return result;
  }

  /** An output as the recordings have it, or failing that the earlier model. */
  private Channel channel(String name) {
    return Stream.concat(Stream.of(recorded), training.previous().map(Parameters::truth).stream())
        .flatMap(signal -> signal.channels().stream())
        .filter(channel -> channel.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private Optional<GruModel> earlierOf(List<String> group) {
    return earlier.stream().filter(member -> group.containsAll(member.outputs())).findFirst();
  }

  /** A network that trained on only some of its outputs would silently forget the rest. */
  private void requireWhole(List<String> group) {
    if (group.stream().anyMatch(recorded.names()::contains)) {
      for (String name : earlierOf(group).map(GruModel::outputs).orElse(List.of())) {
        if (!recorded.names().contains(name)) {
          throw new RefusedException(
              "the recordings lack %s, which the network would forget; add one that has it",
              Messages.quote(name));
        }
      }
    }
  }
}

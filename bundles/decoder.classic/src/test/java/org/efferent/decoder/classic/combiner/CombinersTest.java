package org.efferent.decoder.classic.combiner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Settings;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.api.training.Member;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.classic.Knn;
import org.efferent.decoder.classic.Ridge;
import org.efferent.testkit.StageContract;
import org.efferent.testkit.Streams;
import org.efferent.testkit.Trainings;
import org.junit.jupiter.api.Test;

class CombinersTest {
  private static final Signal INPUT = Signal.samples(20, 1).features(1);
  private static final Signal TRUTH = Signal.named(Kind.TRAJECTORY, 20, List.of("index"));
  private static final Member RIDGE = new ConfiguredMember<>("ridge", new Ridge());
  private static final Member KNN = new ConfiguredMember<>("knn", new Knn());

  private record ConfiguredMember<S extends Annotation>(String id, Trainable<S> type)
      implements Member {
    @Override
    public Signal preview(Signal input, Signal truth) {
      return type.preview(defaults(), input, truth);
    }

    @Override
    public Parameters fit(Training training) {
      return type.fit(defaults(), training);
    }

    @Override
    public Processor open(Signal input, Parameters fitted) {
      return type.open(defaults(), input, fitted);
    }

    private S defaults() {
      return Settings.bind(type.settings(), Map.of());
    }
  }

  /** The finger rests at 30 while the feature is negative, and moves down from there. */
  private static Training hinge() {
    List<Example> examples = new ArrayList<>();
    for (int i = -100; i < 100; i++) {
      examples.add(new Example(new float[] {i}, new float[] {30 - Math.max(0, i)}));
    }
    return Trainings.of(INPUT, TRUTH, List.of(examples));
  }

  private static float at(Processor processor, float feature) {
    return Streams.run(processor, INPUT, new float[] {feature})[0][0];
  }

  private static float alone(Member member, float feature) {
    return at(member.open(INPUT, member.fit(hinge())), feature);
  }

  @Test
  void anEnsembleGivesTheWeightedMeanOfItsMembers() {
    var settings =
        Settings.bind(Ensemble.Config.class, Map.of("members", "ridge,knn", "weights", "1,3"));
    var ensemble = new Ensemble().with(List.of(RIDGE, KNN));
    Parameters fitted = ensemble.fit(settings, hinge());
    assertThat(at(ensemble.open(settings, INPUT, fitted), 5))
        .isCloseTo((alone(RIDGE, 5) + 3 * alone(KNN, 5)) / 4, within(1e-4f));
    StageContract.check(() -> ensemble.open(settings, INPUT, fitted), INPUT);
  }

  @Test
  void anEnsembleRefusesWeightsThatDoNotMatch() {
    var settings = Settings.bind(Ensemble.Config.class, Map.of("members", "a,b", "weights", "1"));
    assertThatThrownBy(() -> new Ensemble().members(settings)).hasMessageContaining("2 members");
  }

  @Test
  void twoStepsRestExactlyAndOtherwiseFollowTheRegressor() {
    var settings =
        Settings.bind(Gated.Config.class, Map.of("classifier", "knn", "regressor", "ridge"));
    var gated = new Gated().with(List.of(KNN, RIDGE));
    Parameters fitted = gated.fit(settings, hinge());
    assertThat(at(gated.open(settings, INPUT, fitted), -20)).isEqualTo(30);
    assertThat(at(gated.open(settings, INPUT, fitted), 60)).isEqualTo(alone(RIDGE, 60));
    StageContract.check(() -> gated.open(settings, INPUT, fitted), INPUT);
    assertThatThrownBy(() -> gated.with(List.of(KNN, KNN)).open(settings, INPUT, fitted))
        .hasMessageContaining("not trained with knn as its regressor");
  }
}

package org.efferent.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.efferent.engine.Engine;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.junit.jupiter.api.Test;

class BackgroundTrainingTest {
  private final CountDownLatch tried = new CountDownLatch(1);
  private volatile Profile live = pipeline("quick", "stand-in");

  @Test
  void itsModelTakesTheStandInsPlace() throws InterruptedException {
    trainWhileUsing(pipeline("quick", "stand-in"));

    assertThat(live).isEqualTo(pipeline("slow", "trained"));
  }

  @Test
  void modelThatWasCalibratedMeanwhileStays() throws InterruptedException {
    trainWhileUsing(pipeline("quick", "calibrated"));

    assertThat(live).isEqualTo(pipeline("quick", "calibrated"));
  }

  private void trainWhileUsing(Profile meanwhile) throws InterruptedException {
    Engine engine =
        (Engine)
            Proxy.newProxyInstance(
                Engine.class.getClassLoader(),
                new Class<?>[] {Engine.class},
                (proxy, method, given) ->
                    method.getName().equals("change") ? change(given[0]) : live);
    try (BackgroundTraining training =
        new BackgroundTraining(
            note -> {},
            engine,
            pipeline("slow", ""),
            live,
            progress -> {
              live = meanwhile;
              return Path.of("trained");
            })) {
      training.start();
      assertThat(tried.await(1, TimeUnit.MINUTES)).isTrue();
    }
  }

  @SuppressWarnings("unchecked") // It is the argument of Engine.change.
  private Profile change(Object edit) {
    try {
      Profile changed = ((UnaryOperator<Profile>) edit).apply(live);
      live = changed;
      return changed;
    } finally {
      tried.countDown();
    }
  }

  private static Profile pipeline(String decoder, String model) {
    return new Profile(
        List.of(
            new Entry(Profile.PIPELINE, "pipeline", Map.of("decoder", decoder, "model", model))));
  }
}

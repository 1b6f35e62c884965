package org.efferent.engine.observe;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.PipelineObserver;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.Tap;
import org.junit.jupiter.api.Test;

class InstalledObserversTest {
  private static final Signal SIGNAL = Signal.named(Kind.CLASSES, 20, List.of("fist"));

  private final List<Observer> connected = new ArrayList<>();
  private final Map<Object, Object> alarms = new HashMap<>();
  private final List<String> heard = new ArrayList<>();
  private final InstalledObservers observers =
      new InstalledObservers(
          (Engine)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {Engine.class},
                  (proxy, method, arguments) ->
                      method.getName().equals("observe")
                          ? connect((Observer) arguments[0])
                          : alarms.put(arguments[0], arguments[1])));

  @Test
  void aServiceHearsEachEventUntilItGoes() {
    PipelineObserver service =
        (PipelineObserver)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {PipelineObserver.class},
                (proxy, method, arguments) ->
                    heard.add(
                        method.getName()
                            + List.of(arguments).stream()
                                .filter(value -> value instanceof String || value instanceof Long)
                                .toList()));
    observers.addObserver(service);
    Observer told = connected.get(0);
    told.source(SIGNAL);
    told.sample(1, new float[1]);
    told.decision(SIGNAL, 2, new float[1]);
    told.command(SIGNAL, 3, new float[1]);
    told.state(4, State.SAFE, "no samples");
    told.cue(5, new Cue("fist", Map.of()));
    observers.removeObserver(service);
    assertThat(String.join(" ", heard))
        .isEqualTo(
            "source[] sample[1] decision[2] command[3] state[4, safe, no samples] cue[5, fist]");
    assertThat(connected).isEmpty();
    assertThat(alarms).isEmpty();
  }

  @Test
  void oneThatThrowsIsNamedInAnAlarmUntilItGoes() {
    PipelineObserver broken =
        new PipelineObserver() {
          @Override
          public void sample(long index, float[] values) {
            heard.add("sample " + index);
            throw new NoClassDefFoundError("Plot" + index);
          }
        };
    observers.addObserver(broken);
    connected.get(0).sample(1, new float[1]);
    connected.get(0).sample(2, new float[1]);
    assertThat(heard).containsExactly("sample 1", "sample 2");
    assertThat(alarms.values())
        .singleElement()
        .asString()
        .contains(broken.getClass().getName(), "NoClassDefFoundError: Plot1");
    observers.removeObserver(broken);
    assertThat(alarms.values()).containsExactly("");
  }

  private Tap connect(Observer observer) {
    connected.add(observer);
    return new Tap() {
      @Override
      public long dropped() {
        return 0;
      }

      @Override
      public void close() {
        connected.remove(observer);
        observer.ended();
      }
    };
  }
}

package org.efferent.lab.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.efferent.api.Kind;
import org.efferent.api.Segmentation;
import org.efferent.api.Signal;
import org.efferent.api.Transform;
import org.efferent.engine.Engine;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.StageType;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class EngineMonitorTest {
  private final FakeClock clock = new FakeClock();
  private final List<Observer> observers = new ArrayList<>();
  private List<String> decoders = List.of("lda");
  private final Engine engine =
      (Engine)
          Proxy.newProxyInstance(
              Engine.class.getClassLoader(),
              new Class<?>[] {Engine.class},
              (self, method, arguments) ->
                  method.getName().equals("observe") ? observe((Observer) arguments[0]) : status());
  private final List<StageType> types = new ArrayList<>();
  private final Monitor monitor = new EngineMonitor(engine, () -> types, clock, Runnable::run);

  @Test
  void oneObserverServesAllPagesAndOnlyWhileOneAsks() {
    assertThat(observers).isEmpty();
    for (int page = 0; page < 10; page++) {
      monitor.frame();
      clock.advanceMs(1000);
      observers.get(0).caughtUp();
    }
    assertThat(observers).hasSize(1);
    clock.advanceMs(5000);
    observers.get(0).caughtUp();
    assertThat(observers).isEmpty();
    monitor.electrodes();
    assertThat(observers).hasSize(1);
  }

  @Test
  void aFrameHoldsTheHandAndTheOutputsOfADecoderThatStillRuns() {
    assertThat(monitor.frame().hand()).isEqualTo(new Monitor.Hand(Map.of("index", 0.5), "pinch"));
    observers
        .get(0)
        .decision(Signal.named(Kind.CLASSES, 20, List.of("a", "b")), 0, new float[] {0, 1});
    assertThat(monitor.frame().outputs())
        .isEqualTo(new Monitor.Outputs("classes", List.of("a", "b"), List.of(0f, 1f)));
    decoders = List.of();
    assertThat(monitor.frame().outputs().names()).isEmpty();
  }

  @Test
  void aWholeGestureStaysInViewForTwoSecondsAndAHeldPoseDoesNot() {
    monitor.frame();
    Observer observer = observers.get(0);
    Signal decisions = Signal.named(Kind.CLASSES, 50, List.of("M", "S"));
    observer.source(Signal.samples(50, 3));
    observer.decision(decisions, 10, new float[] {0, 1});
    observer.decision(decisions, 110, new float[] {0, 0});
    assertThat(monitor.frame().outputs().values()).containsExactly(0f, 0f);

    Transform<?> cutter =
        (Transform<?>)
            Proxy.newProxyInstance(
                Transform.class.getClassLoader(),
                new Class<?>[] {Transform.class},
                (self, method, arguments) -> Segmentation.GESTURES);
    types.add(new StageType(status().stages().get(0).type(), "", List.of(), cutter));
    assertThat(monitor.frame().outputs().values()).containsExactly(0f, 1f);
    assertThat(monitor.frame().status()).containsEntry("decision", "S");
    observer.decision(decisions, 111, new float[] {0, 0});
    assertThat(monitor.frame().outputs().values()).containsExactly(0f, 0f);
  }

  private Tap observe(Observer observer) {
    observers.add(observer);
    return new Tap() {
      @Override
      public long dropped() {
        return 0;
      }

      @Override
      public void close() {
        observers.remove(observer);
      }
    };
  }

  private Status status() {
    Map<String, Object> details = Map.of("positions", Map.of("index", 0.5), "grasp", "pinch");
    return new Status(
        State.ARMED,
        "",
        "",
        false,
        "lda",
        decoders,
        "",
        new Status.Counts(0, 0, 0, 0, 0, new Status.Latency(0, 0, 0)),
        List.of(new Status.StageStatus("hand", "", "running", "", "", details)));
  }
}

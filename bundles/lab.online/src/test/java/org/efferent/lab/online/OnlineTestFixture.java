package org.efferent.lab.online;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.efferent.api.Clock;
import org.efferent.api.Kind;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Floor;
import org.efferent.lab.Shelves;
import org.efferent.lab.online.OnlineTests.Request;
import org.efferent.lab.scene.SceneViewer;

/** A test runner that hears scripted decisions, ten a second, from a source at 2 kHz. */
final class OnlineTestFixture implements Clock {
  static final Signal CLASSES =
      Signal.named(Kind.CLASSES, 10, List.of("open", "pinch", "Rest", "fist", "point"));
  static final Profile PROFILE =
      new Profile(
          List.of(
              new Entry("test.source", "source", Map.of()),
              new Entry("test.lda", "lda", Map.of()),
              new Entry("test.knn", "knn", Map.of()),
              new Entry(
                  Profile.PIPELINE, "pipeline", Map.of("decoder", "lda", "model", "a.model"))));

  final Floor floor = new Floor();
  final List<Cue> cues = new ArrayList<>();
  final TestResultStore results;
  final OnlineTestRunner runner;
  private final Signal signal;
  long index;
  SignalCondition condition = SignalCondition.PERFECT;
  Optional<JointInUse> direct = Optional.empty();
  final List<SceneViewer> viewers = new ArrayList<>();
  private long nanos;

  OnlineTestFixture(Path home, Signal signal) {
    this.signal = signal;
    results = new TestResultStore(new Shelves(home));
    runner =
        new OnlineTestRunner(
            floor, results, this, cues::add, () -> condition, () -> direct, () -> viewers);
    runner.source(Signal.samples(2000, 4));
    runner.configuration(0, PROFILE);
    decide("", 1);
  }

  /** One repetition with no pauses or ramp, unless the settings say otherwise. */
  static Request request(String test, String outputs, List<String> movements, Map<String, ?> own) {
    Map<String, Object> settings =
        new HashMap<>(Map.of("repetitions", 1, "rest.ms", 0, "countdown.ms", 0));
    if (!test.equals("motion")) {
      settings.put("ramp.ms", 0);
    }
    settings.putAll(own);
    return new Request(test, "P", "one", outputs, movements, settings);
  }

  /** Starts a test, and makes the decision at which its first rest begins. */
  void start(String test, List<String> movements, Map<String, ?> settings) {
    runner.start(request(test, "decoder", movements, settings));
    decide("", 1);
  }

  /** Decides the outputs named, which are joined by plus signs. */
  void decide(String names, int times) {
    float[] frame = new float[signal.width()];
    for (int c = 0; c < frame.length; c++) {
      frame[c] = List.of(names.split("\\+", -1)).contains(signal.names().get(c)) ? 0.9f : 0;
    }
    for (int i = 0; i < times; i++) {
      give(frame);
    }
  }

  void give(float... frame) {
    index += 200;
    runner.decision(signal, index, frame);
  }

  /** Does as it is cued until the test ends. */
  void obey() {
    for (int i = 0; i < 20_000 && !phase().equals("ended"); i++) {
      decide(cue().label(), 1);
    }
  }

  Cue cue() {
    return cues.get(cues.size() - 1);
  }

  String phase() {
    return String.valueOf(runner.progress().get("phase"));
  }

  Map<String, Object> saved() {
    return results.read("P", "one");
  }

  List<?> trials() {
    return (List<?>) at(saved(), "trials");
  }

  /** What lies along a path of keys and indexes. */
  static Object at(Object json, Object... path) {
    Object found = json;
    for (Object step : path) {
      found =
          Objects.requireNonNull(
              step instanceof Integer i ? ((List<?>) found).get(i) : ((Map<?, ?>) found).get(step),
              step.toString());
    }
    return found;
  }

  static double number(Object json, Object... path) {
    return ((Number) at(json, path)).doubleValue();
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public void sleep(long more) {
    nanos += more;
  }
}

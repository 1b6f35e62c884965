package org.efferent.lab.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Increase;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.testkit.FakeClock;

/** An engine with a person on it, whose signal's size tells the gesture, 100 ms after its cue. */
final class ScriptedParticipant implements Engine {
  final FakeClock clock = new FakeClock();
  final Map<String, Float> sizes = new HashMap<>(Map.of("fist", 10f, "thumb", 20f));
  UnaryOperator<float[]> damage = UnaryOperator.identity();
  State state = State.ARMED;
  Cue cue = Cue.NONE;
  long index = 1000;

  private final List<Observer> observers = new CopyOnWriteArrayList<>();
  private final Queue<Cue> untold = new ArrayDeque<>();
  private final Queue<String> reacting = new ArrayDeque<>(Collections.nCopies(10, ""));
  private Profile profile =
      ProfileFile.parse(
          """
          { "test.source~source": {}, "test.glove~glove": {}, "test.nearest~main": {},
            "test.hand~hand": {},
            "efferent.pipeline~pipeline": { "decoder": "main", "actuators": ["hand"] } }
          """
              .getBytes(UTF_8));

  /** Lets time pass, a sample at a time. */
  void play(int ms) {
    for (int sample = 0; sample < ms / 10; sample++) {
      while (!untold.isEmpty()) {
        Cue told = untold.remove();
        observers.forEach(observer -> observer.cue(index, told));
      }
      reacting.add(cue.label());
      float size = sizes.getOrDefault(reacting.remove(), 1f) * (index % 2 == 0 ? 1 : -1);
      float[] values = damage.apply(new float[] {size, size});
      observers.forEach(observer -> observer.sample(index, values));
      index++;
      idle(10);
    }
  }

  /** Lets time pass with no sample. */
  void idle(int ms) {
    clock.advanceMs(ms);
    observers.forEach(Observer::caughtUp);
  }

  @Override
  public Tap observe(Observer observer) {
    observers.add(observer);
    observer.source(CalibrationStages.SIGNAL);
    return new Tap() {
      @Override
      public void close() {
        observers.remove(observer);
      }

      @Override
      public long dropped() {
        return 0;
      }
    };
  }

  @Override
  public void cue(Cue next) {
    cue = next;
    untold.add(next);
  }

  @Override
  public Status status() {
    Status.Counts none = new Status.Counts(0, 0, 0, 0, 0, new Status.Latency(0, 0, 0));
    return new Status(state, "", "", false, "main", List.of(), "", none, List.of());
  }

  @Override
  public void stop() {
    state = State.STOPPED;
    observers.forEach(observer -> observer.state(index, state, ""));
  }

  @Override
  public void disarm() {
    state = State.DISARMED;
  }

  @Override
  public void arm() {
    throw new AssertionError("a calibration arms nothing");
  }

  @Override
  public boolean armAtStart() {
    throw new AssertionError("a calibration arms nothing");
  }

  @Override
  public void change(UnaryOperator<Profile> edit) {
    replace(edit.apply(profile));
  }

  @Override
  public void replace(Profile next) {
    profile = next;
  }

  @Override
  public Profile profile() {
    return profile;
  }

  @Override
  public void alarm(String subject, String text) {}

  @Override
  public List<Increase> increases(Profile next) {
    return List.of();
  }

  @Override
  public boolean wasReplaced() {
    return false;
  }

  @Override
  public void shutDown() {}

  @Override
  public void report(String refusal) {}

  @Override
  public void restartLatency() {}
}

package org.efferent.console;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.efferent.api.RefusedException;
import org.efferent.api.Stage;
import org.efferent.engine.Cue;
import org.efferent.engine.Engine;
import org.efferent.engine.Increase;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.engine.Tap;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Setting;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.profile.Entry;
import org.efferent.engine.profile.Profile;

/** An engine that runs nothing, and accepts any profile whose settings are valid. */
public final class FakeEngine implements Engine, Catalog {
  private static final double ANY = Double.POSITIVE_INFINITY;

  public volatile Cue cue = Cue.NONE;
  private volatile State state = State.DISARMED;
  private volatile Profile profile =
      new Profile(
          List.of(
              new Entry("test.filter", "band", Map.of("names", List.of("WL", "MAV"))),
              new Entry("test.filter", "spare", Map.of()),
              new Entry(Profile.PIPELINE, "pipeline", Map.of("dsp", List.of("band")))));

  @interface Filter {
    double low_hz() default 10;

    String[] names() default {"MAV"};
  }

  @interface Wiring {
    String[] dsp() default {};
  }

  @Override
  public List<StageType> types() {
    Setting low = new Setting("low.hz", "The cut-off.", List.of("10"), List.of(), 0, ANY);
    Setting names =
        new Setting("names", "Which.", List.of("MAV"), List.of("MAV", "WL", "ZC"), -ANY, ANY);
    Setting dsp = new Setting("dsp", "Stages.", List.of(), List.of(), -ANY, ANY);
    return List.of(
        new StageType("test.filter", "Filters.", List.of(low, names), stage(Filter.class)),
        new StageType(Profile.PIPELINE, "Wires.", List.of(dsp), stage(Wiring.class)));
  }

  private static <S extends Annotation> Stage<S> stage(Class<S> settings) {
    return new Stage<>() {
      @Override
      public Class<S> settings() {
        return settings;
      }
    };
  }

  @Override
  public Profile profile() {
    return profile;
  }

  @Override
  public void change(UnaryOperator<Profile> edit) {
    Profile next = edit.apply(profile);
    next.entries().forEach(entry -> type(entry.type()).complete(entry.settings()));
    next.pipeline();
    profile = next;
  }

  @Override
  public Status status() {
    Status.Counts counts = new Status.Counts(0, 0, 7, 0, 0, new Status.Latency(1, 2, 3));
    return new Status(state, "", "", false, "lda", List.of("lda"), "", counts, List.of());
  }

  @Override
  public void arm() {
    throw new RefusedException("the stream is not healthy; check the electrodes");
  }

  @Override
  public boolean armAtStart() {
    throw new AssertionError("only a start-up option arms this way");
  }

  @Override
  public void replace(Profile next) {
    change(old -> next);
  }

  @Override
  public List<Increase> increases(Profile next) {
    return List.of();
  }

  @Override
  public boolean wasReplaced() {
    throw new AssertionError("only a watch on a file asks");
  }

  @Override
  public void disarm() {
    state = State.DISARMED;
  }

  @Override
  public void stop() {
    state = State.STOPPED;
  }

  @Override
  public void report(String refusal) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void cue(Cue next) {
    cue = next;
  }

  @Override
  public void alarm(String subject, String text) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Tap observe(Observer observer) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void restartLatency() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void shutDown() {
    throw new UnsupportedOperationException();
  }
}

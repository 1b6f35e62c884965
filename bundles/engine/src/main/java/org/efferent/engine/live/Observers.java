package org.efferent.engine.live;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Observer;
import org.efferent.engine.Tap;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.safety.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Those who watch the pipeline, and what a newcomer must first be told. No observer's code runs
 * under its lock, and the control thread does not take it.
 */
final class Observers {
  private static final long DRAIN_MS = 5000;

  private final Scheduler scheduler;
  private volatile Observation[] all = {};
  private @Nullable SourceLoop source;
  private Profile profile = Profile.EMPTY;
  private @Nullable Snapshot state;
  private Cue cue = Cue.NONE;

  Observers(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Starts telling an observer, until the tap is closed. */
  Tap add(Observer observer, double period) {
    Observation added = start("observer", observer, period);
    return new Tap() {
      @Override
      public long dropped() {
        return added.dropped();
      }

      @Override
      public void close() {
        dismiss(added);
        scheduler.await(added::hasEnded, DRAIN_MS);
      }
    };
  }

  /**
   * Starts an observer's thread. It joins a running source at the start of a decision period, so
   * that a replay of what it hears has its windows on the same samples.
   */
  synchronized Observation start(String name, Observer observer, double period) {
    Observation added = new Observation(observer);
    if (source != null) {
      long written = source.ring.written();
      long start = Math.round(Math.floor(Math.max(0, written - 1) / period) * period);
      long back = written - start + 2L * SourceLoop.BLOCK_FRAMES;
      added.follow(
          source,
          Math.max(source.raw.intact(), source.raw.written() - back),
          written == 0 ? 0 : source.ring.index(Math.max(start, source.ring.intact())));
      List<Observation> newcomer = List.of(added);
      tellProfile(newcomer);
      tellState(newcomer);
      tellCue(newcomer);
    }
    all = Stream.concat(Arrays.stream(all), Stream.of(added)).toArray(Observation[]::new);
    scheduler.start(name, added);
    return added;
  }

  /** Ends an observer's thread, without waiting for it. */
  synchronized void dismiss(Observation gone) {
    all = Arrays.stream(all).filter(other -> !other.equals(gone)).toArray(Observation[]::new);
    gone.close();
  }

  /** A shadow's output, which nobody will change. */
  void shadowed(String id, Signal signal, long index, float[] frame) {
    for (Observation observation : all) {
      if (observation.hearsShadows()) {
        observation.post(observer -> observer.shadow(id, signal, index, frame));
      }
    }
  }

  /** On the control thread: a decision or a command. */
  void offer(Signal signal, long sample, float[] frame) {
    for (Observation observation : all) {
      observation.frames.offer(signal, sample, frame);
    }
  }

  /** The frames from now on come from this source. */
  synchronized void follow(SourceLoop next) {
    if (!next.equals(source)) {
      source = next;
      profile = Profile.EMPTY;
      List.of(all).forEach(observation -> observation.follow(next, 0, 0));
      tellState(List.of(all));
      tellCue(List.of(all));
    }
  }

  synchronized void configured(Profile running) {
    if (!running.equals(profile)) {
      profile = running;
      tellProfile(List.of(all));
    }
  }

  synchronized void note(Snapshot now) {
    if (state == null || state.state() != now.state() || !state.reason().equals(now.reason())) {
      state = now;
      tellState(List.of(all));
    }
  }

  synchronized void cue(Cue next) {
    cue = next;
    tellCue(List.of(all));
  }

  private void tellProfile(List<Observation> hearers) {
    Profile running = profile;
    if (!running.entries().isEmpty()) {
      post(hearers, (observer, index) -> observer.configuration(index, running));
    }
  }

  private void tellState(List<Observation> hearers) {
    Snapshot now = state;
    if (now != null) {
      post(hearers, (observer, index) -> observer.state(index, now.state(), now.reason()));
    }
  }

  private void tellCue(List<Observation> hearers) {
    Cue asked = cue;
    post(hearers, (observer, index) -> observer.cue(index, asked));
  }

  private void post(List<Observation> hearers, BiConsumer<Observer, Long> event) {
    if (source != null) {
      long index = source.raw.nextIndex();
      hearers.forEach(hearer -> hearer.post(observer -> event.accept(observer, index)));
    }
  }
}

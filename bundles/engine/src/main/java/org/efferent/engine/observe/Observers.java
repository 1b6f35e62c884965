package org.efferent.engine.observe;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.MemberSamples;
import org.efferent.engine.Observer;
import org.efferent.engine.Tap;
import org.efferent.engine.buffer.SourceBuffers;
import org.efferent.engine.clock.Scheduler;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.safety.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Those who watch the pipeline, and what a newcomer must first be told. No observer's code runs
 * under its lock, and the control thread does not take it.
 */
public final class Observers {
  private static final long DRAIN_MS = 5000;

  private final Scheduler scheduler;
  private volatile ObserverLoop[] all = {};
  private @Nullable SourceBuffers source;
  private Profile profile = Profile.EMPTY;
  private @Nullable Snapshot state;
  private Cue cue = Cue.NONE;

  public Observers(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Starts telling an observer, until the tap is closed. */
  public Tap add(Observer observer, double period) {
    ObserverLoop added = start("observer", observer, period);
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
  public synchronized ObserverLoop start(String name, Observer observer, double period) {
    ObserverLoop added = new ObserverLoop(observer);
    if (source != null) {
      long written = source.mended().written();
      long start = Math.round(Math.floor(Math.max(0, written - 1) / period) * period);
      long back = written - start + 2L * SourceBuffers.BLOCK_FRAMES;
      added.follow(
          source,
          Math.max(source.raw().intact(), source.raw().written() - back),
          written == 0 ? 0 : source.mended().index(Math.max(start, source.mended().intact())));
      List<ObserverLoop> newcomer = List.of(added);
      tellProfile(newcomer);
      tellState(newcomer);
      tellCue(newcomer);
    }
    all = Stream.concat(Arrays.stream(all), Stream.of(added)).toArray(ObserverLoop[]::new);
    scheduler.start(name, added);
    return added;
  }

  /** Ends an observer's thread, without waiting for it. */
  public synchronized void dismiss(ObserverLoop gone) {
    all = Arrays.stream(all).filter(other -> !other.equals(gone)).toArray(ObserverLoop[]::new);
    gone.close();
  }

  /** A shadow's output, which nobody will change. */
  void shadowed(String id, Signal signal, long index, float[] frame) {
    for (ObserverLoop observation : all) {
      if (observation.hearsShadows()) {
        observation.post(observer -> observer.shadow(id, signal, index, frame));
      }
    }
  }

  /** On a source's thread: samples of one of its members, if it is the source in use. */
  public synchronized void member(SourceBuffers from, MemberSamples samples) {
    if (from.equals(source)) {
      List.of(all).forEach(observation -> observation.post(observer -> observer.member(samples)));
    }
  }

  /** On the control thread: a decision or a command. */
  public void offer(Signal signal, long sample, float[] frame) {
    for (ObserverLoop observation : all) {
      observation.frames.offer(signal, sample, frame);
    }
  }

  /** The frames from now on come from this source. */
  public synchronized void follow(SourceBuffers next) {
    if (!next.equals(source)) {
      source = next;
      profile = Profile.EMPTY;
      List.of(all).forEach(observation -> observation.follow(next, 0, 0));
      tellState(List.of(all));
      tellCue(List.of(all));
    }
  }

  public synchronized void configured(Profile running) {
    if (!running.equals(profile)) {
      profile = running;
      tellProfile(List.of(all));
    }
  }

  public synchronized void note(Snapshot now) {
    if (state == null || state.state() != now.state() || !state.reason().equals(now.reason())) {
      state = now;
      tellState(List.of(all));
    }
  }

  public synchronized void cue(Cue next) {
    cue = next;
    tellCue(List.of(all));
  }

  private void tellProfile(List<ObserverLoop> hearers) {
    Profile running = profile;
    if (!running.entries().isEmpty()) {
      post(hearers, (observer, index) -> observer.configuration(index, running));
    }
  }

  private void tellState(List<ObserverLoop> hearers) {
    Snapshot now = state;
    if (now != null) {
      post(hearers, (observer, index) -> observer.state(index, now.state(), now.reason()));
    }
  }

  private void tellCue(List<ObserverLoop> hearers) {
    Cue asked = cue;
    post(hearers, (observer, index) -> observer.cue(index, asked));
  }

  private void post(List<ObserverLoop> hearers, BiConsumer<Observer, Long> event) {
    if (source != null) {
      long index = source.raw().nextIndex();
      hearers.forEach(hearer -> hearer.post(observer -> event.accept(observer, index)));
    }
  }
}

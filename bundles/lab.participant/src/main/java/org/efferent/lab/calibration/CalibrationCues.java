package org.efferent.lab.calibration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.efferent.api.CommandLayout;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.lab.cue.CueSequencer;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken stretch of cues. Its clock is the source's samples, so a label's length does not
 * depend on how busy the machine is. All of it runs under its session's lock.
 */
final class CalibrationCues implements Observer {
  private static final long SILENCE_NANOS = 5_000_000_000L;
  private static final long GLOVE_WAIT_NANOS = 3_000_000_000L;
  private static final CalibrationPlan.Slot RANGE = new CalibrationPlan.Slot("fist", 0);
  private static final float[] NO_READING = {Float.NaN, Float.NaN, Float.NaN, Float.NaN, Float.NaN};

  private final CalibrationSession session;
  private final CalibrationPlan calibration;
  private final CalibrationServices services;
  private final CuedRecording cuedRecording;
  private final CueSequencer sequencer;
  private final Optional<GloveReader> glove;
  private final List<Integer> electrodes;
  private final Signal signal;
  private final long begunNanos;
  private CalibrationPlan.Slot slot = RANGE;
  private Standing.Prompt prompt = Standing.Prompt.NONE;
  private @Nullable CueStep everyday;
  private @Nullable CueStep rest;
  private @Nullable CueStep step;
  private long newest = -1;
  private long newestNanos;
  private boolean ramp;
  private double effort;
  private boolean sourced;
  private boolean over;

  CalibrationCues(
      CalibrationSession session,
      CalibrationPlan calibration,
      CalibrationServices services,
      CuedRecording cuedRecording,
      CueSequencer sequencer) {
    this.session = session;
    this.calibration = calibration;
    this.services = services;
    this.cuedRecording = cuedRecording;
    this.sequencer = sequencer;
    electrodes = calibration.options().electrodes();
    signal = calibration.options().signal();
    glove = calibration.glove().map(part -> GloveReader.open(part, services.clock()));
    begunNanos = services.clock().nanos();
    newestNanos = begunNanos;
  }

  @Override
  public void source(Signal given) {
    locked(
        () -> {
          if (sourced || !given.equals(signal)) {
            session.interrupt("the source changed; check it, and resume");
          }
          sourced = true;
        });
  }

  @Override
  public void state(long index, State state, String reason) {
    if (state == State.STOPPED) {
      locked(() -> session.interrupt("emergency stop; disarm to clear it, and resume"));
    }
  }

  @Override
  public void cue(long index, Cue cue) {
    locked(
        () -> {
          Cue asked = sequencer.current();
          if (step == null && cue.equals(asked) && !asked.equals(Cue.NONE)) {
            cuedRecording.cued(index);
            step = new CueStep(cue, index, prompt.totalMs(), calibration, electrodes);
          } else if (step != null
              && !cue.equals(asked)
              && !(isRamping() && cue.label().equals(asked.label()))) {
            session.interrupt("something else gave a cue; stop that, and resume");
          }
        });
  }

  @Override
  public void sample(long index, float[] values) {
    synchronized (session) {
      CueStep now = step;
      if (!over && now != null && index >= now.start()) {
        now.hear(index, values, index - Math.max(newest + 1, now.start()));
        if (index + 1 >= now.end()) {
          finish(now);
        } else if (isRamping()) {
          raiseEffort(new EffortRamp(now.start(), now.end()).effortAt(index));
        }
      }
      newest = index;
      newestNanos = services.clock().nanos();
    }
  }

  @Override
  public void caughtUp() {
    locked(
        () -> {
          long now = services.clock().nanos();
          if (!cuedRecording.problem().isEmpty()) {
            session.interrupt(cuedRecording.problem());
          } else if (now - newestNanos > SILENCE_NANOS) {
            session.interrupt("no signal is coming; check the source, and resume");
          } else if (!sequencer.current().equals(Cue.NONE)) {
            glove.ifPresent(this::read);
          } else if (newest >= 0 && (isGloveReady() || now - begunNanos > GLOVE_WAIT_NANOS)) {
            beginRepetition();
          }
        });
  }

  private boolean isRamping() {
    return rest != null && ramp;
  }

  private void raiseEffort(double next) {
    if (next > effort) {
      effort = next;
      prompt =
          new Standing.Prompt(
              prompt.gesture(),
              calibration.shown(slot, effort),
              "",
              prompt.totalMs(),
              prompt.totalMs());
      sequencer.give(calibration.cue(slot, effort));
    }
  }

  private boolean isGloveReady() {
    return glove.isEmpty() || glove.get().fingers().isPresent();
  }

  private void read(GloveReader worn) {
    if (step != null) {
      Optional<float[]> fingers = worn.fingers();
      step.hearGlove(newest, fingers.orElse(NO_READING));
      if (fingers.isEmpty()) {
        step.gloveFailed(worn.problem());
      }
    }
  }

  private void beginRepetition() {
    boolean learning = glove.isPresent() && session.gloveLabeller().isEmpty();
    slot = learning ? RANGE : session.upcoming();
    rest = null;
    everyday = null;
    ramp = !learning && calibration.isRamp(slot);
    effort = learning ? 1 : calibration.level(slot);
    if (calibration.options().isBrief()) {
      ask(new Cue(Cue.EVERYDAY, Map.of()), Cue.EVERYDAY, Map.of(), "", calibration.everydayMs());
    } else {
      askRest();
    }
  }

  private void askRest() {
    boolean learning = slot.equals(RANGE);
    Protocol.Timing timing = calibration.protocol().timing();
    String label = learning ? "open" : CalibrationOptions.REST;
    ask(
        calibration.cue(label, Map.of()),
        label,
        fingersAt(0),
        calibration.prompted(slot),
        learning ? timing.holdMs() : timing.restMs());
  }

  private void finish(CueStep done) {
    if (everyday == null && calibration.options().isBrief()) {
      everyday = done;
      askRest();
      return;
    }
    CueStep before = rest;
    if (before == null) {
      rest = done;
      Map<String, Double> joints =
          slot.equals(RANGE) ? fingersAt(1) : calibration.shown(slot, effort);
      Cue cue =
          slot.equals(RANGE)
              ? calibration.cue(calibration.said(slot), joints)
              : calibration.cue(slot, effort);
      ask(cue, calibration.prompted(slot), joints, "", calibration.protocol().timing().holdMs());
      return;
    }
    if (slot.equals(RANGE)) {
      learnRange(before, done);
    } else {
      RepetitionAttempt attempt = judged(before, done);
      cuedRecording.add(attempt);
      session.completed(attempt);
    }
    if (!over) {
      beginRepetition();
    }
  }

  private RepetitionAttempt judged(CueStep before, CueStep done) {
    if (everyday != null) {
      return RepetitionAttempt.ofBrief(slot, everyday, before, done);
    }
    return ramp
        ? RepetitionAttempt.ofRamp(slot, before, done, calibration)
        : RepetitionAttempt.of(slot, before, done, session.gloveLabeller());
  }

  private void learnRange(CueStep opened, CueStep fist) {
    try {
      session.learnt(GloveLabeller.learnt(calibration, opened, fist));
    } catch (RefusedException refused) {
      session.interrupt(
          isGloveReady()
              ? Messages.cause(refused)
              : glove.orElseThrow().problem() + "; then resume");
    }
  }

  private void ask(Cue cue, String words, Map<String, Double> joints, String next, double ms) {
    step = null;
    prompt = new Standing.Prompt(words, joints, next, Math.round(ms), Math.round(ms));
    sequencer.give(cue);
  }

  private static Map<String, Double> fingersAt(double closure) {
    Map<String, Double> fingers = new LinkedHashMap<>();
    CommandLayout.FINGERS.forEach(finger -> fingers.put(finger, closure));
    return fingers;
  }

  private void locked(Runnable work) {
    synchronized (session) {
      if (!over) {
        work.run();
      }
    }
  }

  CalibrationPlan.Slot slot() {
    return slot;
  }

  Standing.Prompt prompt() {
    if (step == null) {
      return prompt;
    }
    long left =
        Math.min(prompt.totalMs(), Math.round((step.end() - newest) * 1e3 / signal.rateHz()));
    return new Standing.Prompt(
        prompt.gesture(), prompt.pose(), prompt.next(), left, prompt.totalMs());
  }

  /** From now on it heeds nothing. */
  void end() {
    over = true;
    glove.ifPresent(GloveReader::close);
  }
}

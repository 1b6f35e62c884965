package org.efferent.engine.safety;

import java.util.List;
import org.efferent.engine.safety.Fault.Code;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Looks at a running pipeline every few milliseconds, and tells {@link Safety} what it finds. */
public final class Watchdog {
  private static final Fault NO_MODEL =
      new Fault(Code.NO_MODEL, "there is no model yet; calibrate in the console, or pass --model");
  private static final Fault NO_DECISION =
      new Fault(Code.STARTING, "waiting for the first decision");
  private static final Fault LATE =
      new Fault(
          Code.DECISIONS_LATE, "decisions are late; close other programs, or use lighter stages");

  private final Safety safety;

  /** What the watchdog reads of a pipeline. None of it waits, or calls into a stage. */
  public interface Watched {
    /** How old the samples behind the latest command may be. */
    long deadlineNanos();

    /** Why the stages are not being run, or null. */
    @Nullable Fault stageFault();

    /** Which failed electrode cannot be done without, or null. */
    default @Nullable Fault electrodeFault() {
      return null;
    }

    /** The id of the stage at work, or an empty string. */
    String workingStage();

    /** How long the current block has taken; zero when idle. */
    long busyNanos();

    /** Whether nothing is decided for lack of a model. */
    boolean awaitsModel();

    /**
     * The age of the samples behind the latest command; {@code Long.MAX_VALUE} before the first.
     */
    long commandAgeNanos();

    /** The source. */
    Device source();

    /** The actuators. */
    List<? extends Device> actuators();
  }

  /** What the watchdog reads of a source or an actuator. */
  public interface Device {
    /** Its id in the profile. */
    String id();

    /** Why it is not working, or null. */
    @Nullable Fault fault();

    /** How long ago it last gave samples or took a call; {@code Long.MAX_VALUE} if it never has. */
    long silentNanos();

    /** Why its latest samples are too old, or null. */
    default @Nullable Fault lag() {
      return null;
    }

    /** Whether it can touch a person. */
    default boolean isPhysical() {
      return true;
    }
  }

  /** A watchdog that reports to this state. */
  public Watchdog(Safety safety) {
    this.safety = safety;
  }

  /** Looks once. Whatever goes wrong in looking is a fault too. */
  public void inspect(Watched pipeline) {
    try {
      Fault fault = faultOf(pipeline);
      safety.beat(pipeline.deadlineNanos());
      if (fault == null) {
        safety.healthy();
      } else {
        safety.fault(fault);
      }
    } catch (RuntimeException | Error thrown) {
      String sentence =
          "the watchdog failed (" + Messages.cause(thrown) + "); start Efferent again";
      safety.fault(new Fault(Code.WATCHDOG_FAILED, sentence, thrown));
    }
  }

  /** What is wrong at this moment, causes before their effects. */
  private static @Nullable Fault faultOf(Watched pipeline) {
    Fault fault = pipeline.stageFault();
    if (fault == null) {
      fault = pipeline.source().fault();
    }
    if (fault == null && pipeline.source().silentNanos() <= pipeline.deadlineNanos()) {
      fault = pipeline.electrodeFault();
    }
    if (fault == null) {
      fault = actuatorFault(pipeline.actuators(), pipeline.deadlineNanos());
    }
    if (fault == null) {
      fault = pipeline.source().lag();
    }
    if (fault != null) {
      return fault;
    }
    return pipeline.awaitsModel() ? NO_MODEL : lateness(pipeline);
  }

  /** An actuator that touches nobody may fail without holding those that still work. */
  private static @Nullable Fault actuatorFault(List<? extends Device> actuators, long deadline) {
    Fault last = null;
    boolean anyWorks = false;
    for (Device actuator : actuators) {
      last = actuator.fault();
      if (last == null && actuator.silentNanos() > deadline) {
        last =
            new Fault(
                Code.ACTUATOR_SILENT,
                actuator.id() + ": it does not answer; check the device and its connection");
      }
      if (last != null && actuator.isPhysical()) {
        return last;
      }
      anyWorks |= last == null;
    }
    return anyWorks ? null : last;
  }

  private static @Nullable Fault lateness(Watched pipeline) {
    long deadline = pipeline.deadlineNanos();
    long age = pipeline.commandAgeNanos();
    if (age <= deadline) {
      return null;
    }
    String working = pipeline.workingStage();
    if (pipeline.busyNanos() > deadline / 2 && !working.isEmpty()) {
      return new Fault(
          Code.STAGE_SLOW,
          working + ": it is too slow, so decisions are late; use a lighter stage");
    }
    Device source = pipeline.source();
    if (source.silentNanos() > deadline / 2) {
      return new Fault(
          Code.SOURCE_SILENT,
          source.id() + ": its samples are late; check the device and its connection");
    }
    return age == Long.MAX_VALUE ? NO_DECISION : LATE;
  }
}

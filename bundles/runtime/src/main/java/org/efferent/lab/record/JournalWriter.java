package org.efferent.lab.record;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.efferent.api.Clock;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Journal;
import org.efferent.api.recording.Journal.Events;
import org.efferent.api.recording.Journal.Frames;
import org.efferent.api.recording.Journals;
import org.efferent.engine.Cue;
import org.efferent.engine.MemberSamples;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.Tap;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Recorder;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Writes what it observes to a journal, one for each source. */
final class JournalWriter implements Observer, Recorder.Running {
  static final String EXTENSION = ".xdf";

  private static final long FLUSH_NANOS = 200_000_000;
  private static final int MAX_FILES = 10_000;

  private final Path first;
  private final Journals journals;
  private final Clock clock;
  private final Consumer<String> alarm;
  private final List<Path> files = new CopyOnWriteArrayList<>();

  private volatile @Nullable Tap tap;
  private volatile String problem = "";
  private volatile double seconds;
  private volatile boolean ended;
  private boolean over;
  private @Nullable Journal journal;
  private @Nullable Signal targets;
  private double periodSeconds;
  private SampleTimes times = new SampleTimes(1);
  private long origin;
  private long flushedNanos;

  private interface Writing {
    void to(Journal journal) throws IOException;
  }

  JournalWriter(Path first, Journals journals, Clock clock, Consumer<String> alarm) {
    this.first = first;
    this.journals = journals;
    this.clock = clock;
    this.alarm = alarm;
  }

  /** Names the tap that feeds it, which it will close. */
  void hearFrom(Tap feeding) {
    tap = feeding;
  }

  @Override
  public void source(Signal signal) {
    writeTime();

    try {
      closeJournal();
      if (!over) {
        journal = create(signal);
      }
    } catch (IOException | RefusedException failed) {
      fail(failed);
    }
    origin = -1;
    times = new SampleTimes(signal.rateHz());
    targets = null;
    periodSeconds = 1 / signal.rateHz();
  }

  private Journal create(Signal signal) throws IOException {
    String stem = first.toString().substring(0, first.toString().length() - EXTENSION.length());
    for (int number = files.size() + 1; ; number++) {
      Path file = number == 1 ? first : Path.of(stem + "-" + number + EXTENSION);
      try {
        Journal created = journals.create(file, signal);
        files.add(file);
        return created;
      } catch (FileAlreadyExistsException taken) {
        if (number >= MAX_FILES) {
          throw taken;
        }
      }
    }
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the observer's thread changes it.
  public void sample(long index, float[] values) {
    origin = origin < 0 ? index : origin;
    if (write(to -> to.sample(index - origin, values))) {
      seconds += periodSeconds;
    }
  }

  @Override
  public void arrived(long index, long nanos) {
    if (times.arrived(own(index), nanos)) {
      writeTime();
    }
  }

  private void writeTime() {
    times
        .take(Instant.now(), clock.nanos())
        .ifPresent(entry -> write(to -> to.event(Events.CLOCK, entry.index(), entry.text())));
  }

  @Override
  public void member(MemberSamples member) {
    for (MemberSamples.Sample sample : member.samples()) {
      if (origin >= 0 && sample.index() >= origin) {
        write(
            to ->
                to.member(member.id(), member.signal(), sample.index() - origin, sample.values()));
      }
    }
  }

  @Override
  public void overrun(long samples) {
    report(" has gaps, as the disk did not keep up; record to a faster one");
  }

  @Override
  public void decision(Signal signal, long index, float[] frame) {
    write(to -> to.frame(Frames.DECISIONS, signal, own(index), frame));
  }

  @Override
  public void command(Signal signal, long index, float[] frame) {
    write(to -> to.frame(Frames.COMMANDS, signal, own(index), frame));
  }

  @Override
  public void state(long index, State state, String reason) {
    write(to -> to.event(Events.STATES, own(index), state.word() + ": " + reason));
  }

  @Override
  public void configuration(long index, Profile profile) {
    write(to -> to.event(Events.CONFIGURATION, own(index), ProfileFile.format(profile)));
  }

  @Override
  public void cue(long index, Cue cue) {
    write(to -> to.event(Events.CUES, own(index), cue.label()));
    Map<String, Double> asked = cue.targets();
    if (!asked.isEmpty()) {
      targets = Signal.named(Kind.TRAJECTORY, 1 / periodSeconds, List.copyOf(asked.keySet()));
    }
    Signal signal = targets;
    if (signal != null) {
      float[] values = new float[signal.width()];
      for (int t = 0; t < values.length; t++) {
        values[t] = asked.getOrDefault(signal.channels().get(t).name(), Double.NaN).floatValue();
      }
      write(to -> to.frame(Frames.TARGETS, signal, own(index), values));
    }
  }

  @Override
  public void caughtUp() {
    if (clock.nanos() - flushedNanos >= FLUSH_NANOS || flushedNanos == 0) {
      flushedNanos = clock.nanos();
      write(Journal::flush);
      checkDropped();
    }
  }

  @Override
  public void ended() {
    writeTime();
    closeJournal();
    ended = true;
  }

  private void checkDropped() {
    Tap feeding = tap;
    if (feeding != null && feeding.dropped() > 0) {
      report(" lacks decisions or events, as the disk did not keep up; record to a faster one");
    }
  }

  /** An index counted from the file's first sample. */
  private long own(long index) {
    return origin < 0 ? 0 : Math.max(0, index - origin);
  }

  private boolean write(Writing work) {

    try {
      if (journal == null) {
        return false;
      }
      work.to(journal);
      return true;
    } catch (IOException | RefusedException failed) {
      fail(failed);
      return false;
    }
  }

  /** Takes nothing more, for a reason that is no fault of the disk. */
  void endEarly(String reason) {
    if (!over) {
      over = true;
      problem = "";
      report(
          " ends after %s s, as %s; return to live, and record again"
              .formatted(Math.round(seconds), reason));
      closeJournal();
    }
  }

  private void fail(Exception cause) {
    if (!over) {
      over = true;
      problem = "";
      report(
          " ends after %s s (%s); free some space or use another disk, and record again"
              .formatted(Math.round(seconds), Messages.cause(cause)));
      closeJournal();
    }
  }

  private void report(String what) {
    if (problem.isEmpty()) {
      problem = (files.isEmpty() ? first : files.get(files.size() - 1)) + what;
      alarm.accept(problem);
    }
  }

  private void closeJournal() {
    Journal open = journal;
    journal = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException failed) {
      fail(failed);
    }
  }

  @Override
  public List<Path> files() {
    return List.copyOf(files);
  }

  @Override
  public double seconds() {
    return seconds;
  }

  @Override
  public String problem() {
    return problem;
  }

  @Override
  public void close() {
    Tap feeding = tap;
    if (feeding != null) {
      feeding.close();
    }
    checkDropped();
    if (!ended) {
      report(" may end early, as the disk does not answer; check the disk");
    }
  }
}

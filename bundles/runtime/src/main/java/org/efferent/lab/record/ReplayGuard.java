package org.efferent.lab.record;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.efferent.api.Signal;
import org.efferent.engine.Cue;
import org.efferent.engine.MemberSamples;
import org.efferent.engine.Observer;
import org.efferent.engine.State;
import org.efferent.engine.profile.Profile;
import org.efferent.support.Messages;

/**
 * Passes all on to a participant's recording, and ends it if another person's recording becomes the
 * source. Only the configuration says what a new source is, so its signal is dropped until then.
 */
final class ReplayGuard implements Observer {
  private final JournalWriter writer;
  private final Function<Profile, String> otherOwner;
  private final List<Runnable> held = new ArrayList<>();
  private boolean begun;
  private boolean passing = true;
  private boolean refused;

  /** The function gives the other person whose recording a profile replays; empty if none. */
  ReplayGuard(JournalWriter writer, Function<Profile, String> otherOwner) {
    this.writer = writer;
    this.otherOwner = otherOwner;
  }

  @Override
  public void source(Signal signal) {
    passing = !begun;
    begun = true;
    held.clear();
    passOrHold(() -> writer.source(signal));
  }

  @Override
  public void configuration(long index, Profile profile) {
    String other = otherOwner.apply(profile);
    if (!other.isEmpty()) {
      refused = true;
      writer.endEarly("a recording of " + Messages.quote(other) + " began to replay");
    }
    passing = !refused;
    if (passing) {
      held.forEach(Runnable::run);
      writer.configuration(index, profile);
    }
    held.clear();
  }

  private void passOrHold(Runnable event) {
    if (passing) {
      event.run();
    } else if (!refused) {
      held.add(event);
    }
  }

  @Override
  public void state(long index, State state, String reason) {
    passOrHold(() -> writer.state(index, state, reason));
  }

  @Override
  public void cue(long index, Cue cue) {
    passOrHold(() -> writer.cue(index, cue));
  }

  @Override
  public void sample(long index, float[] values) {
    if (passing) {
      writer.sample(index, values);
    }
  }

  @Override
  public void arrived(long index, long nanos) {
    if (passing) {
      writer.arrived(index, nanos);
    }
  }

  @Override
  public void member(MemberSamples samples) {
    if (passing) {
      writer.member(samples);
    }
  }

  @Override
  public void decision(Signal signal, long index, float[] frame) {
    if (passing) {
      writer.decision(signal, index, frame);
    }
  }

  @Override
  public void command(Signal signal, long index, float[] frame) {
    if (passing) {
      writer.command(signal, index, frame);
    }
  }

  @Override
  public void overrun(long samples) {
    writer.overrun(samples);
  }

  @Override
  public void caughtUp() {
    writer.caughtUp();
  }

  @Override
  public void ended() {
    writer.ended();
  }
}

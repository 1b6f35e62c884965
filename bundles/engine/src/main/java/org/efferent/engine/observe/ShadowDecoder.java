package org.efferent.engine.observe;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.engine.Observer;
import org.efferent.engine.Status.ShadowStatus;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Intake;
import org.efferent.engine.assembly.ShadowAgreement;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A decoder that hears the live signal as any observer does, through stages of its own. It has no
 * way to an actuator.
 */
public final class ShadowDecoder implements Observer {
  private static final int MOST_WAITING = 4096;

  private final String id;
  private final Chain chain;
  private final Observers observers;
  private final Intake intake;
  private final double rateHz;
  private final double period;
  private final Deque<Decision> waiting = new ArrayDeque<>();
  private final AtomicLong decisions = new AtomicLong();
  private @Nullable Decision current;
  private int sources;
  private volatile ShadowAgreement agreement = new ShadowAgreement();
  private volatile String decision = "";
  private volatile String failure = "";
  private volatile long reached = -1;
  private volatile boolean dismissed;

  @SuppressWarnings("ArrayRecordComponent") // It is a private copy, and never compared.
  private record Decision(long index, float[] frame) {}

  /** It owns the chain from now on. */
  public ShadowDecoder(String id, Signal source, Chain chain, Observers observers) {
    this.id = id;
    this.chain = chain;
    this.observers = observers;
    rateHz = source.rateHz();
    period = rateHz / chain.output().rateHz();
    intake = new Intake(source, this::decode);
  }

  public double period() {
    return period;
  }

  @Override
  public void source(Signal signal) {
    // Another source has other shadows.
    if (++sources > 1) {
      dismiss();
    }
  }

  @Override
  public void sample(long index, float[] values) {
    if (!dismissed) {
      intake.add(index, values);
    }
    reached = index;
  }

  private void decode(Block samples) {
    try {
      if (failure.isEmpty() && !dismissed) {
        chain.process(samples, this::decided);
      }
    } catch (RuntimeException | Error thrown) {
      failure = Messages.cause(thrown);
    }
  }

  private void decided(Block block) {
    for (int i = 0; i < block.size(); i++) {
      Decision made = new Decision(block.sample(i), block.frame(i).clone());
      if (waiting.size() == MOST_WAITING) {
        waiting.removeFirst();
      }
      waiting.add(made);
      decision = ShadowAgreement.chosen(chain.output(), made.frame);
      decisions.incrementAndGet();
      observers.shadowed(id, chain.output(), made.index, made.frame);
    }
  }

  @Override
  public void decision(Signal signal, long index, float[] frame) {
    intake.flush();
    while (!waiting.isEmpty() && waiting.getFirst().index <= index) {
      current = waiting.removeFirst();
    }
    if (current != null && index - current.index < 2 * period) {
      agreement.add(signal, frame, chain.output(), current.frame);
    }
  }

  @Override
  public void caughtUp() {
    intake.flush();
  }

  @Override
  public void ended() {
    chain.close();
  }

  /** Stops decoding at once. */
  public void dismiss() {
    dismissed = true;
  }

  /** The live decoder has changed, so what was counted against the last is void. */
  public void restartAgreement() {
    agreement = new ShadowAgreement();
  }

  public boolean hasFailed() {
    return !failure.isEmpty();
  }

  /** How it stands, given the index of the source's next sample. */
  public ShadowStatus status(long next) {
    boolean behind = reached >= 0 && next - reached > rateHz;
    String slow = behind ? "it has fallen behind by over a second; it may be too slow to use" : "";
    return new ShadowStatus(
        decisions.get(), agreement.share(), decision, hasFailed() ? failure : slow);
  }
}

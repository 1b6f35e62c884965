package org.efferent.engine.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.engine.electrodes.ElectrodeDetector;
import org.efferent.engine.electrodes.ElectrodeFailure;

/**
 * Stands ahead of the stages that decode. It has each sample's electrodes judged, leaves out those
 * that have failed, and tells adaptive stages when they may learn. All of that follows from the
 * samples alone, so a replay decides as the live run did. It allocates nothing.
 */
public final class Supervisor {

  /** No electrode. */
  public static final int NONE = -1;

  /** How long the signal must be sound before an electrode is taken back, or learnt from. */
  private static final double SOUND_MS = 1000;

  private static final long NEVER = Long.MAX_VALUE;

  private static final Consumer<LearntState> LEARN = LearntState::learn;
  private static final Consumer<LearntState> PAUSE = LearntState::pause;
  private static final Consumer<LearntState> SNAPSHOT = LearntState::advance;
  private static final Consumer<LearntState> ROLL_BACK = LearntState::rollBack;

  private final Supervised stages;
  private final ElectrodeDetector detector;
  private final int budget;
  private final Block part;
  private final int soundSamples;
  private final int snapshotSamples;
  private final boolean[] leftOut;
  private final boolean[] justFailed;

  /**
   * For each electrode, the sample from which it is trusted; {@link #NEVER} while it has failed.
   */
  private final long[] trustedFrom;

  private AdaptationOrders orders = new AdaptationOrders();
  private final Consumer<LearntState> obeying = this::passOrders;
  private IntConsumer onFailure = electrode -> {};
  private long nextSample = -1;
  private long nextUpdate;
  private long nextSnapshot;
  private long learnsFrom;
  private volatile boolean sound = true;
  private volatile int leftOutCount;
  private volatile int firstFailed = NONE;
  private volatile int firstNeeded = NONE;

  /** The stages, as their supervisor sees them. */
  interface Supervised extends Sink {
    void leaveOut(boolean[] failed);

    /** Each adaptive stage in turn. */
    void forAdaptive(Consumer<LearntState> step);
  }

  /**
   * A supervisor that has seen nothing.
   *
   * @param leftOut a flag for each picked electrode, which this sets from now on
   * @param budget how many may be left out
   * @param detectionMs the longest that a failure goes unnoticed; zero if no stage adapts
   */
  Supervisor(
      Supervised stages,
      Signal source,
      ElectrodeDetector detector,
      boolean[] leftOut,
      int budget,
      double detectionMs) {
    this.stages = stages;
    this.detector = detector;
    this.leftOut = leftOut;
    this.budget = budget;
    part = new Block(source);
    soundSamples = source.framesIn(SOUND_MS);
    snapshotSamples = Math.max(1, source.framesIn(detectionMs));
    nextSnapshot = detectionMs > 0 ? 0 : NEVER;
    justFailed = new boolean[leftOut.length];
    trustedFrom = new long[leftOut.length];
  }

  /** Hands a block on, cut before each sample at which something changes. */
  void process(Block in) {
    stages.forAdaptive(obeying);
    tellLearning();
    int from = 0;
    for (int i = 0; i < in.size(); i++) {
      long sample = in.sample(i);
      boolean afterGap = nextSample >= 0 && sample > nextSample;
      nextSample = sample + 1;
      if (detector.add(in.frame(i)) || afterGap || sample >= nextUpdate) {
        feed(in, from, i);
        from = i;
        learnsFrom = afterGap ? Math.max(learnsFrom, sample + soundSamples) : learnsFrom;
        update(sample);
      }
    }
    feed(in, from, in.size());
  }

  private void feed(Block in, int from, int to) {
    if (to - from == in.size()) {
      stages.accept(in);
      return;
    }
    part.clear();
    for (int i = from; i < to; i++) {
      float[] frame = in.frame(i);
      System.arraycopy(frame, 0, part.add(in.sample(i)), 0, frame.length);
      if (part.isFull()) {
        part.flushTo(stages);
      }
    }
    part.flushTo(stages);
  }

  private void update(long sample) {
    boolean hadFailure = firstFailed != NONE;
    noteFailures(sample);
    if (!hadFailure && firstFailed != NONE) {
      stages.forAdaptive(ROLL_BACK);
    }
    if (chooseLeftOut(sample)) {
      stages.leaveOut(leftOut);
    }
    if (sample >= nextSnapshot) {
      stages.forAdaptive(SNAPSHOT);
      nextSnapshot = sample + snapshotSamples;
    }
    nextUpdate = learnsFrom > sample ? Math.min(nextSnapshot, learnsFrom) : nextSnapshot;
    boolean trusted = learnsFrom <= sample;
    for (long from : trustedFrom) {
      trusted &= from <= sample;
      nextUpdate = from > sample ? Math.min(nextUpdate, from) : nextUpdate;
    }
    sound = trusted;
    tellLearning();
    for (int e = 0; e < justFailed.length; e++) {
      if (justFailed[e]) {
        onFailure.accept(e);
      }
    }
  }

  private void noteFailures(long sample) {
    int first = NONE;
    for (int e = trustedFrom.length - 1; e >= 0; e--) {
      justFailed[e] = false;
      if (detector.failure(e) != ElectrodeFailure.NONE) {
        first = e;
        justFailed[e] = trustedFrom[e] != NEVER;
        trustedFrom[e] = NEVER;
      } else if (trustedFrom[e] == NEVER) {
        trustedFrom[e] = sample + soundSamples;
      }
    }
    firstFailed = first;
  }

  /** Takes back the electrodes that are trusted again, then leaves out as many as may be. */
  private boolean chooseLeftOut(long sample) {
    boolean changed = false;
    int count = 0;
    for (int e = 0; e < leftOut.length; e++) {
      changed |= leftOut[e] && trustedFrom[e] <= sample;
      leftOut[e] &= trustedFrom[e] > sample;
      count += leftOut[e] ? 1 : 0;
    }
    int needed = NONE;
    for (int e = 0; e < leftOut.length && needed == NONE; e++) {
      if (trustedFrom[e] == NEVER && !leftOut[e]) {
        if (count < budget) {
          leftOut[e] = true;
          count++;
          changed = true;
        } else {
          needed = e;
        }
      }
    }
    leftOutCount = count;
    firstNeeded = needed;
    return changed;
  }

  private void passOrders(LearntState state) {
    state.obey(orders);
  }

  private void tellLearning() {
    stages.forAdaptive(sound && !orders.isFrozen() ? LEARN : PAUSE);
  }

  /** Goes on from the supervisor of the stages that ran until now on the same source. */
  void follow(Supervisor earlier) {
    detector.follow(earlier.detector);
    nextSample = earlier.nextSample;
    learnsFrom = Math.max(learnsFrom, earlier.learnsFrom);
    nextSnapshot =
        nextSnapshot == NEVER || earlier.nextSnapshot == NEVER
            ? nextSnapshot
            : earlier.nextSnapshot;
    Arrays.fill(leftOut, false);
    if (detector.picksLike(earlier.detector)) {
      System.arraycopy(earlier.trustedFrom, 0, trustedFrom, 0, trustedFrom.length);
      if (earlier.leftOutCount <= budget) {
        System.arraycopy(earlier.leftOut, 0, leftOut, 0, leftOut.length);
      }
    }
    noteFailures(nextSample);
    chooseLeftOut(nextSample);
    if (budget > 0 || earlier.budget > 0) {
      stages.leaveOut(leftOut);
    }
    nextUpdate = 0;
  }

  void obey(AdaptationOrders shared) {
    orders = shared;
  }

  /** Keeps stages from learning anything before a sample, as they have heard those already. */
  public void learnFrom(long sample) {
    learnsFrom = sample;
  }

  /** Has the stages' thread tell of each electrode as it fails, before the next decision. */
  public void onFailure(IntConsumer listener) {
    onFailure = listener;
  }

  /** For a listener, the index of the sample that shows the failure. */
  public long sample() {
    return nextSample - 1;
  }

  /** Its verdicts on the electrodes. */
  public ElectrodeDetector detector() {
    return detector;
  }

  /** How many electrodes may be left out. */
  public int budget() {
    return budget;
  }

  /** Whether the signal may be learnt from. */
  public boolean isSound() {
    return sound;
  }

  /** The first picked electrode that has failed, or {@link #NONE}. */
  public int firstFailed() {
    return firstFailed;
  }

  /** The first that has failed and cannot be done without, or {@link #NONE}. */
  public int firstNeeded() {
    return firstNeeded;
  }

  boolean leavesOut() {
    return leftOutCount > 0;
  }

  /** The names of the electrodes that are left out. */
  public List<String> leftOut() {
    if (!leavesOut()) {
      return List.of();
    }
    List<String> names = detector.names();
    return IntStream.range(0, leftOut.length).filter(e -> leftOut[e]).mapToObj(names::get).toList();
  }
}

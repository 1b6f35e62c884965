package org.efferent.decoder.classic.adaptive;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.efferent.api.Adaptive;
import org.efferent.api.Block;
import org.efferent.api.Decisions;
import org.efferent.api.FitCheck;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.jspecify.annotations.Nullable;

/** Decides on each frame, and then learns from it. Its size and its work do not grow with time. */
final class AdaptiveDecoding implements Adaptive {

  /** How often a movement is expected to change. */
  private static final double CHANGES_A_SECOND = 0.4;

  /** Windows overlap, so a second of them is worth only so many independent ones. */
  private static final double WINDOWS_A_SECOND = 8;

  /** No decoder is trusted to rule a class out by more than this. */
  private static final double LEAST_SHARE = 1e-30;

  private static final double LEAST_MEMBER_SHARE = 1e-6;

  private final AdaptiveModel model;
  private final SittingLearner learner;
  private final FrameEvidence evidence;
  private final FitJudge judge;
  private final @Nullable Processor member;
  private final double memberShare;
  private final @Nullable MemberRejection rejection;
  private final Signal output;
  private final Block moved;
  private final Block results;
  private final Sink fromMember = this::combine;
  private final double change;
  private final double temper;
  private final int fullRows;
  private final int[] outputs;
  private final double[] belief;
  private final DoubleBuffer state;
  private Sink downstream = block -> {};
  private boolean learning = true;
  private boolean holding;

  AdaptiveDecoding(
      AdaptiveModel model,
      Signal input,
      Signal truth,
      Optional<Processor> member,
      double share,
      Optional<Processor> rejector) {
    this.model = model;
    this.member = member.orElse(null);
    memberShare = share;
    learner = new SittingLearner(model, input.rateHz());
    evidence = new FrameEvidence(model, learner.fit);
    judge = new FitJudge(model, learner.fit);
    output = member.map(Processor::output).orElse(truth.withRate(input.rateHz()));
    moved = new Block(input, 1);
    results = new Block(output, 1);
    change = Math.min(1, CHANGES_A_SECOND / output.rateHz());
    temper = Math.min(1, WINDOWS_A_SECOND / output.rateHz());
    fullRows = input.rows();
    outputs = Arrays.stream(model.states.targets()).mapToInt(Decisions::chosen).toArray();
    int rest = outputs[model.rest];
    rejection = rejector.map(opened -> new MemberRejection(opened, rest)).orElse(null);
    belief = new double[model.classes];
    Arrays.fill(belief, 1.0 / belief.length);
    state = DoubleBuffer.allocate(belief.length + learner.size());
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void process(Block in, Sink out) {
    downstream = out;
    for (int i = 0; i < in.size(); i++) {
      if (in.rows(i) == fullRows) {
        step(in.frame(i), in.sample(i));
      } else if (output.kind() == Kind.CLASSES) {
        Arrays.fill(results.add(in.sample(i)), 0);
        results.flushTo(out);
      }
    }
  }

  private void step(float[] features, long sample) {
    evidence.read(features);
    holding = judge.rival() > 0 && evidence.isDisputedBy(judge.rival());
    if (member != null || rejection != null) {
      moved.clear();
      evidence.moveBack(moved.add(sample));
    }
    if (member == null) {
      decide(results.add(sample), null);
      results.flushTo(downstream);
    } else {
      member.process(moved, fromMember);
    }
    if (!learning || !evidence.missing.isEmpty()) {
      learner.breakOff();
    } else if (learner.hear(evidence.point)) {
      judge.judge();
    }
  }

  private void combine(Block decisions) {
    for (int i = 0; i < decisions.size(); i++) {
      float[] theirs = decisions.frame(i);
      float[] out = results.add(decisions.sample(i));
      if (output.kind() == Kind.CLASSES && isFinite(theirs)) {
        decide(out, theirs);
      } else {
        // A value that is not finite is a fault, and must reach the engine.
        System.arraycopy(theirs, 0, out, 0, out.length);
        restIfHolding(out);
      }
      results.flushTo(downstream);
    }
  }

  private static boolean isFinite(float[] values) {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** A step of a hidden Markov model in which a movement tends to go on. */
  private void decide(float[] out, float @Nullable [] theirs) {
    boolean rejected = theirs != null && Decisions.chosen(theirs) == Decisions.NONE;
    for (int c = 0; c < belief.length; c++) {
      double log = Math.log(evidence.shares[c] + LEAST_SHARE);
      if (theirs != null && !rejected) {
        log += memberShare * (Math.log(theirs[outputs[c]] + LEAST_MEMBER_SHARE) - log);
      }
      belief[c] = Math.log((1 - change) * belief[c] + change / belief.length) + temper * log;
    }
    DenseVectors.softmax(belief);
    Arrays.fill(out, 0);
    for (int c = 0; !rejected && c < belief.length; c++) {
      float[] target = model.states.targets()[c];
      for (int i = 0; i < out.length; i++) {
        out[i] += (float) (belief[c] * target[i]);
      }
    }
    for (int i = 0; output.kind() != Kind.TRAJECTORY && i < out.length; i++) {
      out[i] = Math.min(1, out[i]);
    }
    if (rejection != null) {
      evidence.keepUnsharedDrift(moved.frame(0));
      rejection.scale(moved, out);
    }
    restIfHolding(out);
  }

  /** Only classes can say "none", so other outputs hold by giving what they give at rest. */
  private void restIfHolding(float[] out) {
    if (holding && isFinite(out)) {
      float[] rest = model.states.targets()[model.rest];
      for (int i = 0; i < out.length; i++) {
        out[i] = output.kind() == Kind.CLASSES ? 0 : rest[i];
      }
    }
  }

  @Override
  public void finish(Sink out) {
    downstream = out;
    if (member != null) {
      member.finish(fromMember);
    }
  }

  @Override
  public int electrodesToSpare() {
    return model.electrodes.names().size() / 4;
  }

  @Override
  public void leaveOut(boolean[] failed) {
    evidence.missing.leaveOut(failed);
  }

  @Override
  public int stateSize() {
    return state.capacity();
  }

  @Override
  public void snapshot(double[] into) {
    learner.save(state.clear().put(belief));
    state.flip().get(into, 0, stateSize());
  }

  @Override
  public void restore(double[] saved) {
    learner.load(state.clear().put(saved, 0, stateSize()).flip().get(belief));
    judge.judge();
  }

  @Override
  public void reset() {
    Arrays.fill(belief, 1.0 / belief.length);
    learner.reset();
    judge.judge();
  }

  @Override
  public void learn(boolean on) {
    learning = on;
  }

  @Override
  public FitCheck fit() {
    return judge.report();
  }

  @Override
  public String note() {
    return member == null ? "" : member.note();
  }

  @Override
  public void close() {
    if (member != null) {
      member.close();
    }
    if (rejection != null) {
      rejection.close();
    }
  }
}

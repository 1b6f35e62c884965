package org.efferent.decoder.classic.combiner;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.api.training.Parameters;

/**
 * Shows each frame to every member. Once each has decided afresh, it gives a decision made of
 * theirs, so a member that falls silent silences the whole and is never stood in for.
 */
final class CombinedDecoding implements Processor {

  /** Makes one decision of the members', which come in order. */
  @FunctionalInterface
  interface Rule {
    void combine(float[][] decisions, float[] out);
  }

  private final List<RunningMember> runningMembers;
  private final float[][] decisions;
  private final Rule rule;
  private final Signal output;
  private final Block single;
  private final Block results;
  private long sample;

  private CombinedDecoding(
      List<RunningMember> runningMembers, Signal input, Signal truth, Rule rule) {
    this.runningMembers = runningMembers;
    this.rule = rule;
    decisions =
        runningMembers.stream().map(runningMember -> runningMember.latest).toArray(float[][]::new);
    output =
        slowest(
            runningMembers.stream().map(runningMember -> runningMember.processor.output()).toList(),
            truth);
    single = new Block(input, 1);
    results = new Block(output, 1);
  }

  /** What a panel of these would give, or a refusal. */
  static Signal preview(List<NestedDecoder> nestedDecoders, Signal input, Signal truth) {
    return slowest(nestedDecoders.stream().map(nested -> nested.preview(input)).toList(), truth);
  }

  /** Opens every member, or none. */
  static CombinedDecoding open(
      List<NestedDecoder> nestedDecoders, Signal input, Parameters fitted, Rule rule) {
    List<RunningMember> runningMembers = new ArrayList<>();
    try {
      nestedDecoders.forEach(
          nested ->
              runningMembers.add(
                  new RunningMember(nested.member().id(), nested.open(input, fitted))));
      return new CombinedDecoding(runningMembers, input, fitted.truth(), rule);
    } catch (RuntimeException refused) {
      runningMembers.forEach(runningMember -> runningMember.processor.close());
      throw refused;
    }
  }

  private static Signal slowest(List<Signal> outputs, Signal truth) {
    return truth.withRate(outputs.stream().mapToDouble(Signal::rateHz).min().orElseThrow());
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      sample = in.sample(i);
      single.clear();
      System.arraycopy(in.frame(i), 0, single.add(sample, in.rows(i)), 0, in.frame(i).length);
      for (int v = 0; v < runningMembers.size(); v++) {
        runningMembers.get(v).processor.process(single, runningMembers.get(v));
      }
      decide(out);
    }
  }

  @Override
  public void finish(Sink out) {
    runningMembers.forEach(runningMember -> runningMember.processor.finish(runningMember));
    decide(out);
  }

  private void decide(Sink out) {
    for (int v = 0; v < runningMembers.size(); v++) {
      if (!runningMembers.get(v).fresh) {
        return;
      }
    }
    for (int v = 0; v < runningMembers.size(); v++) {
      runningMembers.get(v).fresh = false;
    }
    results.clear();
    rule.combine(decisions, results.add(sample));
    results.flushTo(out);
  }

  @Override
  public void expectGestures() {
    runningMembers.forEach(runningMember -> runningMember.processor.expectGestures());
  }

  @Override
  public String note() {
    return runningMembers.stream()
        .filter(runningMember -> !runningMember.processor.note().isEmpty())
        .map(runningMember -> runningMember.id + ": " + runningMember.processor.note())
        .collect(Collectors.joining("; "));
  }

  @Override
  public void close() {
    runningMembers.forEach(runningMember -> runningMember.processor.close());
  }

  /** An open member and its latest decision. */
  private static final class RunningMember implements Sink {
    private final String id;
    private final Processor processor;
    private final float[] latest;
    private boolean fresh;

    RunningMember(String id, Processor processor) {
      this.id = id;
      this.processor = processor;
      latest = new float[processor.output().width()];
    }

    @Override
    public void accept(Block block) {
      for (int i = 0; i < block.size(); i++) {
        System.arraycopy(block.frame(i), 0, latest, 0, latest.length);
        fresh = true;
      }
      // A rule might hide a fault behind a decision that looks sound.
      for (float value : latest) {
        if (!Float.isFinite(value)) {
          throw new RefusedException(
              "%s gave %s; train it again, or use another member", id, value);
        }
      }
    }
  }
}

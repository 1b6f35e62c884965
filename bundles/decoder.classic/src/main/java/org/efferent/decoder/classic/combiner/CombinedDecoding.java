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

  /** Makes one decision of the members', which come in the order of their seats. */
  @FunctionalInterface
  interface Rule {
    void combine(float[][] decisions, float[] out);
  }

  private final List<Voice> voices;
  private final float[][] decisions;
  private final Rule rule;
  private final Signal output;
  private final Block single;
  private final Block results;
  private long sample;

  private CombinedDecoding(List<Voice> voices, Signal input, Signal truth, Rule rule) {
    this.voices = voices;
    this.rule = rule;
    decisions = voices.stream().map(voice -> voice.latest).toArray(float[][]::new);
    output = slowest(voices.stream().map(voice -> voice.processor.output()).toList(), truth);
    single = new Block(input, 1);
    results = new Block(output, 1);
  }

  /** What a panel of these would give, or a refusal. */
  static Signal preview(List<NestedDecoder> seats, Signal input, Signal truth) {
    return slowest(seats.stream().map(seat -> seat.preview(input)).toList(), truth);
  }

  /** Opens every member, or none. */
  static CombinedDecoding open(
      List<NestedDecoder> seats, Signal input, Parameters fitted, Rule rule) {
    List<Voice> voices = new ArrayList<>();
    try {
      seats.forEach(seat -> voices.add(new Voice(seat.member().id(), seat.open(input, fitted))));
      return new CombinedDecoding(voices, input, fitted.truth(), rule);
    } catch (RuntimeException refused) {
      voices.forEach(voice -> voice.processor.close());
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
      for (int v = 0; v < voices.size(); v++) {
        voices.get(v).processor.process(single, voices.get(v));
      }
      decide(out);
    }
  }

  @Override
  public void finish(Sink out) {
    voices.forEach(voice -> voice.processor.finish(voice));
    decide(out);
  }

  private void decide(Sink out) {
    for (int v = 0; v < voices.size(); v++) {
      if (!voices.get(v).fresh) {
        return;
      }
    }
    for (int v = 0; v < voices.size(); v++) {
      voices.get(v).fresh = false;
    }
    results.clear();
    rule.combine(decisions, results.add(sample));
    results.flushTo(out);
  }

  @Override
  public void expectGestures() {
    voices.forEach(voice -> voice.processor.expectGestures());
  }

  @Override
  public String note() {
    return voices.stream()
        .filter(voice -> !voice.processor.note().isEmpty())
        .map(voice -> voice.id + ": " + voice.processor.note())
        .collect(Collectors.joining("; "));
  }

  @Override
  public void close() {
    voices.forEach(voice -> voice.processor.close());
  }

  /** An open member and its latest decision. */
  private static final class Voice implements Sink {
    private final String id;
    private final Processor processor;
    private final float[] latest;
    private boolean fresh;

    Voice(String id, Processor processor) {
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

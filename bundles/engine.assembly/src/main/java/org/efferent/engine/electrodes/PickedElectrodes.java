package org.efferent.engine.electrodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.efferent.api.Block;
import org.efferent.api.Processor;
import org.efferent.api.Signal;

/** How each picked electrode, which may be a differential pair, is made of a source's channels. */
public final class PickedElectrodes {
  private final Signal source;
  private final Signal picked;
  private final Term[][] terms;

  /** Whether each electrode is simply the channel in its place. */
  private final boolean direct;

  private record Term(int channel, float weight) {}

  /**
   * Finds out by giving the stages that pick electrodes one channel at a time. They have no state
   * for that to disturb.
   */
  public PickedElectrodes(Signal source, List<Processor> pickers) {
    this.source = source;
    picked = pickers.isEmpty() ? source : pickers.get(pickers.size() - 1).output();
    List<List<Term>> found = new ArrayList<>();
    picked.channels().forEach(electrode -> found.add(new ArrayList<>()));
    Block impulse = new Block(source, 1);
    for (int channel = 0; channel < source.channels().size(); channel++) {
      impulse.clear();
      float[] frame = impulse.add(channel);
      Arrays.fill(frame, 0);
      frame[channel] = 1;
      probe(pickers, impulse, channel, found);
    }
    terms = found.stream().map(own -> own.toArray(Term[]::new)).toArray(Term[][]::new);
    direct =
        IntStream.range(0, terms.length)
            .allMatch(e -> found.get(e).equals(List.of(new Term(e, 1))));
  }

  private static void probe(
      List<Processor> pickers, Block in, int channel, List<List<Term>> found) {
    if (!pickers.isEmpty()) {
      List<Processor> later = pickers.subList(1, pickers.size());
      pickers.get(0).process(in, out -> probe(later, out, channel, found));
    } else if (in.size() > 0) {
      float[] weights = in.frame(0);
      IntStream.range(0, found.size())
          .filter(e -> weights[e] != 0)
          .forEach(e -> found.get(e).add(new Term(channel, weights[e])));
    }
  }

  /** Describes the source's samples. */
  public Signal source() {
    return source;
  }

  /** Describes the picked samples. */
  public Signal picked() {
    return picked;
  }

  /** The source's channels behind an electrode. */
  int[] channelsOf(int electrode) {
    return Arrays.stream(terms[electrode]).mapToInt(Term::channel).toArray();
  }

  void pick(float[] sample, float[] into) {
    if (direct) {
      System.arraycopy(sample, 0, into, 0, terms.length);
      return;
    }
    for (int e = 0; e < terms.length; e++) {
      float value = 0;
      for (Term term : terms[e]) {
        value += term.weight * sample[term.channel];
      }
      into[e] = Float.isInfinite(value) ? Math.copySign(Float.MAX_VALUE, value) : value;
    }
  }
}

package org.efferent.lab.offline;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Example;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Lineage;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;

/** Gives each gesture the truth that it mostly covers, and the frames between gestures none. */
public final class GestureLabeller {
  private final TrainingRecordings corpus;
  private final boolean whole;
  private final int rest;
  private final float[] unknown;

  /** With {@code whole}, a recording is one gesture, whatever rest or unknown lies around that. */
  public GestureLabeller(TrainingRecordings corpus, boolean whole) {
    this.corpus = corpus;
    this.whole = whole;
    Signal truth = corpus.truth();
    rest = truth.names().indexOf("rest");
    unknown = new float[truth.width()];
    Arrays.fill(unknown, Float.NaN);
  }

  /** A take of samples with the truth of its gestures, or as it is if no stage cuts any. */
  public LabelledTake relabelIfCut(LabelledTake take, List<Part> dsp, Model model) {
    for (int last = dsp.size() - 1; last >= 0; last--) {
      if (dsp.get(last).cutsGestures()) {
        List<Part> cutting = dsp.subList(0, last + 1);
        Lineage samples = Lineage.of(corpus.signal());
        try (Chain chain = Chain.open(cutting, samples, model)) {
          return relabel(
              take.as(
                  chain.output(),
                  take.frames().through(() -> Chain.open(cutting, samples, model))));
        }
      }
    }
    return take;
  }

  /** A take whose frames come straight from a segmenter, with its truth anew. */
  public LabelledTake relabel(LabelledTake take) {
    double samplesPerRow = corpus.signal().rateHz() / take.signal().rowRateHz();
    List<Long> starts = new ArrayList<>(List.of(-1L));
    List<float[]> truths = new ArrayList<>(List.of(unknown));
    try {
      take.frames()
          .play(
              block -> {
                for (int i = 0; i < block.size(); i++) {
                  if (block.rows(i) > 0) {
                    long end = block.sample(i) + 1;
                    long start = whole ? 0 : end - Math.round(block.rows(i) * samplesPerRow);
                    starts.add(end - 1);
                    truths.add(commonest(take, start, end));
                  } else if (Arrays.compare(truths.get(truths.size() - 1), unknown) != 0) {
                    starts.add(block.sample(i));
                    truths.add(unknown);
                  }
                }
              });
    } catch (RefusedException refused) {
      throw refused.in(take.name());
    }
    return new LabelledTake(
        take.name(),
        take.signal(),
        take.frames(),
        starts.stream().mapToLong(Long::longValue).toArray(),
        truths.toArray(float[][]::new));
  }

  private float[] commonest(LabelledTake take, long start, long end) {
    long[] starts = take.starts();
    int found = Arrays.binarySearch(starts, start);
    Map<FloatBuffer, Long> covered = new LinkedHashMap<>();
    for (int s = Math.max(0, found >= 0 ? found : -found - 2);
        s < starts.length && starts[s] < end;
        s++) {
      long until = s + 1 < starts.length ? Math.min(end, starts[s + 1]) : end;
      covered.merge(
          FloatBuffer.wrap(take.truths()[s]), until - Math.max(start, starts[s]), Long::sum);
    }
    return covered.entrySet().stream()
        .max(
            Comparator.comparingInt((Map.Entry<FloatBuffer, Long> e) -> rank(e.getKey().array()))
                .thenComparing(Map.Entry::getValue))
        .map(entry -> entry.getKey().array())
        .orElse(unknown);
  }

  private int rank(float[] truth) {
    if (!whole || !new Example(truth, truth).isKnown()) {
      return 0;
    }
    return rest >= 0 && truth[rest] == 1 ? 1 : 2;
  }
}

package org.efferent.engine.assembly;

import java.util.List;
import java.util.function.Consumer;
import org.efferent.api.Block;
import org.efferent.api.Channel;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.engine.electrodes.ElectrodeBaseline;
import org.efferent.engine.electrodes.ElectrodeDetector;
import org.efferent.engine.electrodes.PickedElectrodes;

/** Joins a chain's stages to a {@link Supervisor}, so that one which throws is still named. */
final class SupervisedLinks implements Supervisor.Supervised {
  private final Chain chain;
  private final List<Chain.Link> links;

  SupervisedLinks(Chain chain, List<Chain.Link> links) {
    this.chain = chain;
    this.links = links;
  }

  /** Makes their supervisor. At most a quarter of the electrodes may be left out. */
  Supervisor supervise(Signal samples, ElectrodeBaseline baseline, Wiring wiring) {
    List<Processor> pickers =
        links.stream().takeWhile(l -> l.part.picksElectrodes()).map(l -> l.processor).toList();
    PickedElectrodes electrodes = new PickedElectrodes(samples, pickers);
    List<Channel> picked = electrodes.picked().channels();
    boolean[] leftOut = new boolean[picked.size()];
    int spare = links.stream().mapToInt(l -> l.processor.electrodesToSpare()).max().orElse(0);
    int budget =
        chain.lineage().electrodes().channels().equals(picked)
            ? Math.min(spare, picked.size() / 4)
            : 0;
    links.stream()
        .skip(pickers.size())
        .takeWhile(link -> budget > 0 && takesElectrodes(link, electrodes.picked()))
        .reduce((earlier, later) -> later)
        .ifPresent(link -> link.zeroer = new LeftOutZeroer(link.input.signal(), leftOut));
    double flatMs = wiring.flat_ms();
    ElectrodeDetector detector =
        new ElectrodeDetector(electrodes, chain::uses, baseline, flatMs, wiring.loose_ms());
    double detectionMs = Math.max(500, Math.max(flatMs, wiring.loose_ms()));
    return new Supervisor(
        this, samples, detector, leftOut, budget, chain.adapts() ? detectionMs : 0);
  }

  /** Whether it is given samples or windows with a channel for each of these electrodes. */
  private static boolean takesElectrodes(Chain.Link link, Signal electrodes) {
    Signal given = link.input.signal();
    return (given.kind() == Kind.SAMPLES || given.kind() == Kind.WINDOW)
        && given.names().equals(electrodes.names());
  }

  @Override
  public void accept(Block samples) {
    chain.feed(0, samples);
  }

  @Override
  public void leaveOut(boolean[] failed) {
    for (int i = 0; i < links.size(); i++) {
      chain.turnTo(i);
      links.get(i).processor.leaveOut(failed);
    }
    chain.turnTo(-1);
  }

  @Override
  public void forAdaptive(Consumer<LearntState> step) {
    for (int i = 0; i < links.size(); i++) {
      LearntState learnt = links.get(i).learnt;
      if (learnt != null) {
        chain.turnTo(i);
        step.accept(learnt);
        chain.turnTo(-1);
      }
    }
  }
}

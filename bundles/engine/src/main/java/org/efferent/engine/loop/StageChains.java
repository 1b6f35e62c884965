package org.efferent.engine.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.efferent.api.Block;
import org.efferent.api.Clock;
import org.efferent.api.CommandLayout;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.engine.Status.StageStatus;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Lineage;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;

/** Everything that the control thread runs, from samples to commands. */
public final class StageChains implements AutoCloseable {
  static final Sink NOWHERE = block -> {};

  private static final double ROUND_MS = 250;
  private static final int FEWEST_DECISIONS = 4;
  private static final int MOST_ROUNDS = 400;
  private static final long MOST_WARMING_NANOS = 5_000_000_000L;

  /** Code that takes this share of real time or less counts as compiled. */
  private static final double WARM_SHARE = 0.2;

  public final Plan plan;
  final Signal source;
  public final Chain decoding;
  public final Chain control;
  public final List<Part> controlParts;

  /** Whether only the stages before the first trainable one run, so that nothing is decided. */
  public final boolean awaitsModel;

  public final ElectrodeRules electrodes;

  private final boolean[] electrodesInUse;
  private final AtomicBoolean closed = new AtomicBoolean();

  private StageChains(Plan plan, Signal source, Chain decoding, Model model) {
    this.plan = plan;
    this.source = source;
    this.decoding = decoding;
    electrodes = new ElectrodeRules(plan, decoding.supervisor());
    awaitsModel = plan.awaitsModel();
    controlParts = awaitsModel ? List.of() : plan.controlFor(decoding.output());
    control = Chain.open(controlParts, Lineage.of(decoding.output()), model);
    electrodesInUse = new boolean[source.width()];
    for (int c = 0; c < electrodesInUse.length; c++) {
      electrodesInUse[c] = decoding.uses(c);
    }
  }

  /** Opens the stages with fresh state, or refuses. */
  public static StageChains open(Plan plan, Signal source, Model model) {
    List<Part> untrainable =
        plan.decoding().stream().takeWhile(part -> !part.isTrainable()).toList();
    Chain decoding =
        plan.awaitsModel()
            ? Chain.supervised(untrainable, source, model, plan.wiring())
            : plan.openDecoding(source, model);
    try {
      return new StageChains(plan, source, decoding, model);
    } catch (RuntimeException refused) {
      decoding.close();
      throw refused;
    }
  }

  /** Describes the commands; while a model is awaited they have no joint. */
  Signal commands() {
    return awaitsModel ? new CommandLayout(List.of(), List.of()).signal(1) : control.output();
  }

  /** Source samples from one decision to the next. */
  double period() {
    return source.rateHz() / decoding.output().rateHz();
  }

  /** How old the samples behind the latest command may be. */
  long deadlineNanos() {
    return (long) (plan.wiring().watchdog_ms() * 1e6 + 1e9 / decoding.output().rateHz());
  }

  public boolean[] electrodesInUse() {
    return electrodesInUse.clone();
  }

  /** Turns decisions into commands. */
  void command(Block decisions, Sink out) {
    control.hearStrength(decoding);
    control.process(decisions, out);
  }

  /**
   * Runs noise through the stages until the JVM has compiled them, and refuses any that throws.
   * That spoils their state, so they are of no use afterwards.
   */
  public void warm(Clock clock) {
    int[] decisions = {0};

    Sink decided =
        block -> {
          decisions[0] += block.size();
          command(block, NOWHERE);
        };
    Random noise = new Random(0);
    Block block = new Block(source);
    long sample = 0;
    long began = clock.nanos();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long roundBegan = clock.nanos();
      boolean deciding = decisions[0] >= FEWEST_DECISIONS;
      for (long end = sample + Math.max(1, source.framesIn(ROUND_MS)); sample < end; ) {
        for (block.clear(); sample < end && !block.isFull(); ) {
          float[] frame = block.add(sample++);
          for (int c = 0; c < frame.length; c++) {
            frame[c] = noise.nextFloat();
          }
        }
        decoding.process(block, decided);
      }
      boolean quick = clock.nanos() - roundBegan <= WARM_SHARE * ROUND_MS * 1e6;
      if ((deciding && quick) || clock.nanos() - began > MOST_WARMING_NANOS) {
        return;
      }
    }
  }

  /** The id of the stage at work, or an empty string. */
  public String working() {
    String id = control.working();
    return id.isEmpty() ? decoding.working() : id;
  }

  public List<StageStatus> describe(String status) {
    List<StageStatus> all = new ArrayList<>(decoding.describe(status));
    all.addAll(control.describe(status));
    if (awaitsModel) {
      Stream.concat(plan.decoding().stream().skip(all.size()), plan.control().stream())
          .forEachOrdered(part -> all.add(part.status("waiting", "it waits for a model", "")));
    }
    return all;
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      decoding.close();
      control.close();
    }
  }
}

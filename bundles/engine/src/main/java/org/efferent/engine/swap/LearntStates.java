package org.efferent.engine.swap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.efferent.engine.AdaptationRequest;
import org.efferent.engine.assembly.AdaptationOrders;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.LearntState;
import org.efferent.engine.loop.SourceLoop;
import org.efferent.engine.swap.LearntFiles.Saved;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what adaptive stages have learnt through swaps and repairs, and in files through restarts.
 * A state goes only to a stage with the same settings, parameters, earlier stages and type of
 * source. It calls no stage that has run, so none can hold it up.
 */
final class LearntStates {
  private static final String UNREAD = "learnt-unread";
  private static final String UNSAVED = "learnt-unsaved";
  private static final int MOST_KEPT = 16;

  /** A stage that fails within this many snapshots of its start may be failing on its state. */
  private static final int TRUSTED_AFTER = 10;

  final AdaptationOrders orders = new AdaptationOrders();

  private final BiConsumer<String, String> alarm;
  private final Map<String, Kept> kept = new LinkedHashMap<>();
  private final Map<String, Integer> written = new ConcurrentHashMap<>();
  private final Object writing = new Object();
  private volatile @Nullable LearntFiles files;

  private record Kept(LearntState state, boolean outlivesRun) {}

  /** Keeps states in memory, and tells {@code alarm} of trouble with their files. */
  LearntStates(BiConsumer<String, String> alarm) {
    this.alarm = alarm;
  }

  void saveIn(Path folder) {
    files = new LearntFiles(folder);
  }

  /** A person's request, who has by then seen any alarm about the state. */
  void ask(AdaptationRequest request) {
    orders.ask(request);
    alarm.accept(UNREAD, "");
  }

  /** Gives stages that have not yet run what their like have learnt, and the orders to obey. */
  void restore(Chain chain, SourceLoop source) {
    chain.obey(orders);
    learnt(chain, source)
        .forEach(
            (key, state) -> {
              Kept last = find(key);
              Optional<double[]> earlier =
                  last != null ? last.state.copy(orders) : read(key, source.part.replays());
              if (earlier.filter(state::restore).isPresent()) {
                chain.supervisor().learnFrom(source.ring.nextIndex());
              }
            });
  }

  private Optional<double[]> read(String key, boolean replays) {
    LearntFiles folder = files;
    if (folder == null || replays) {
      return Optional.empty();
    }
    try {
      Optional<Saved> saved = folder.read(key);
      if (saved.filter(Saved::frozen).isPresent()) {
        orders.ask(AdaptationRequest.FREEZE);
      }
      return saved.map(Saved::state);
    } catch (IOException damaged) {
      alarm.accept(
          UNREAD,
          "%s: %s, so the stage starts from its calibration"
              .formatted(folder.path(key), Messages.cause(damaged)));
      return Optional.empty();
    }
  }

  /** These stages now run, so theirs are the states to keep. */
  void keep(Chain chain, SourceLoop source) {
    learnt(chain, source)
        .forEach((key, state) -> put(key, new Kept(state, !source.part.replays())));
  }

  /** These stages have failed. If that was soon after their start, the next start afresh. */
  void failed(Chain chain) {
    chain.learntStates("").values().stream()
        .filter(state -> state.turns() < TRUSTED_AFTER)
        .forEach(LearntState::discard);
  }

  private static Map<String, LearntState> learnt(Chain chain, SourceLoop source) {
    boolean replays = source.part.replays();
    return chain.learntStates(replays ? source.part.entry().toString() : source.part.type().name());
  }

  private synchronized @Nullable Kept find(String key) {
    return kept.get(key);
  }

  private synchronized void put(String key, Kept latest) {
    kept.remove(key);
    kept.put(key, latest);
    if (kept.size() > MOST_KEPT) {
      kept.remove(kept.keySet().iterator().next());
    }
  }

  private synchronized List<Map.Entry<String, Kept>> all() {
    return List.copyOf(Map.copyOf(kept).entrySet());
  }

  /** Writes each state that has changed. */
  void save() {
    LearntFiles folder = files;
    if (folder == null) {
      return;
    }
    synchronized (writing) {
      for (Map.Entry<String, Kept> entry : all()) {
        if (entry.getValue().outlivesRun) {
          save(folder, entry.getKey(), entry.getValue().state);
        }
      }
    }
  }

  private void save(LearntFiles folder, String key, LearntState state) {
    boolean frozen = orders.isFrozen();
    // After a reset that the stage has not heard, an empty state keeps only the freeze.
    double[] values = state.copy(orders).orElse(new double[0]);
    Integer contents = 2 * Arrays.hashCode(values) + (frozen ? 1 : 0);
    if (contents.equals(written.get(key))) {
      return;
    }
    try {
      folder.write(key, new Saved(values, frozen));
      written.put(key, contents);
      alarm.accept(UNSAVED, "");
    } catch (IOException unwritable) {
      alarm.accept(
          UNSAVED,
          "%s: %s, so a restart will lose what has been learnt; make room, or make it writable"
              .formatted(folder.path(key), Messages.cause(unwritable)));
    }
  }
}

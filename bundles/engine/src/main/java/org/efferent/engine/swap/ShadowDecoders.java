package org.efferent.engine.swap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.efferent.api.RefusedException;
import org.efferent.engine.Status.ShadowStatus;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;
import org.efferent.engine.assembly.Plan;
import org.efferent.engine.loop.SourceLoop;
import org.efferent.engine.observe.ObserverLoop;
import org.efferent.engine.observe.Observers;
import org.efferent.engine.observe.ShadowDecoder;
import org.jspecify.annotations.Nullable;

/**
 * The shadows of one pipeline. A shadow that is newly listed and cannot run refuses the change. One
 * that was listed before only shows why, so that it never stands in the way of a swap or a repair.
 */
final class ShadowDecoders {
  static final ShadowDecoders NONE = new ShadowDecoders(Map.of(), Map.of(), null);

  private final Map<String, Running> running;
  private final Map<String, String> reasons;
  private final @Nullable Recipe live;

  /** Everything that a decoder's outputs follow from. */
  private record Recipe(SourceLoop source, List<Part> parts, Model model) {
    @SuppressWarnings("ReferenceEquality") // A model is the same only if it was read once.
    boolean matches(@Nullable Recipe other) {
      return other != null
          && source.equals(other.source)
          && parts.equals(other.parts)
          && model == other.model;
    }
  }

  private static final class Running {
    final Recipe recipe;
    final Chain chain;
    final ShadowDecoder shadow;
    @Nullable ObserverLoop observation;

    Running(Recipe recipe, Chain chain, ShadowDecoder shadow) {
      this.chain = chain;
      this.recipe = recipe;
      this.shadow = shadow;
    }
  }

  private ShadowDecoders(
      Map<String, Running> running, Map<String, String> reasons, @Nullable Recipe live) {
    this.running = running;
    this.reasons = reasons;
    this.live = live;
  }

  /** Opens those that a plan lists, keeping any of these that is unchanged. None starts yet. */
  ShadowDecoders next(
      Plan plan,
      Catalog catalog,
      SourceLoop source,
      LoadedModels models,
      Observers observers,
      LearntStates learnt) {
    ShadowDecoders next =
        new ShadowDecoders(
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new Recipe(source, plan.decoding(), models.of(plan.wiring())));
    for (String id : plan.wiring().shadows()) {
      if (next.reasons.putIfAbsent(id, "") != null) {
        continue;
      }
      try {
        Plan own = Plan.of(Branches.using(plan.profile(), id), catalog, plan.profile());
        Recipe recipe = new Recipe(source, own.decoding(), models.of(own.wiring()));
        Running kept = running.get(id);
        if (kept == null || !recipe.matches(kept.recipe) || kept.shadow.hasFailed()) {
          Chain chain = own.openDecoding(source.signal, recipe.model);
          learnt.restore(chain, source);
          kept = new Running(recipe, chain, new ShadowDecoder(id, source.signal, chain, observers));
        }
        next.running.put(id, kept);
      } catch (RefusedException refused) {
        if (!reasons.containsKey(id) && !plan.awaitsModel()) {
          next.abandon();
          throw refused.in("shadow " + id);
        }
        next.reasons.put(id, String.valueOf(refused.getMessage()));
      }
    }
    return next;
  }

  /** Starts the new ones, and ends those of the last pipeline that are not among them. */
  void succeed(ShadowDecoders last, Observers observers) {
    List<Running> gone = new ArrayList<>(last.running.values());
    gone.removeAll(running.values());
    for (Running old : gone) {
      old.shadow.dismiss();
      if (old.observation != null) {
        observers.dismiss(old.observation);
      }
    }
    for (Running one : running.values()) {
      if (one.observation == null) {
        one.observation = observers.start("shadow", one.shadow, one.shadow.period());
      } else if (live != null && !live.matches(last.live)) {
        one.shadow.restartAgreement();
      }
    }
  }

  /** Has what they learn kept, so that one which is promoted goes on from there. */
  void keep(LearntStates learnt) {
    running.values().forEach(one -> learnt.keep(one.chain, one.recipe.source));
  }

  /** Whether any of them learns in use. */
  boolean adapt() {
    return running.values().stream().anyMatch(one -> one.chain.adapts());
  }

  /** Closes those that were opened and never started. */
  void abandon() {
    running.values().stream()
        .filter(one -> one.observation == null)
        .forEach(one -> one.shadow.ended());
  }

  Map<String, ShadowStatus> describe() {
    Map<String, ShadowStatus> all = new LinkedHashMap<>();
    reasons.forEach(
        (id, reason) -> {
          Running one = running.get(id);
          all.put(
              id,
              one == null
                  ? new ShadowStatus(0, 0, "", reason)
                  : one.shadow.status(one.recipe.source.raw.nextIndex()));
        });
    return all;
  }
}

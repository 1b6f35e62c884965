package org.efferent.lab.online;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.editing.Edits;
import org.efferent.lab.online.OnlineTests.Request;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** Runs one comparison at a time. Stages change only when a person asks for the next test. */
final class BlindComparisons implements TestComparisons {
  /** The key of a result that says which comparison it is part of. */
  static final String KEY = "comparison";

  private static final int MOST = 6;

  private final OnlineTestRunner runner;
  private final TestResultStore results;
  private final Function<String, Map<String, Profile>> contenders;
  private final Supplier<Profile> running;
  private final Consumer<UnaryOperator<Profile>> change;
  private volatile @Nullable UnderWay underWay;

  /**
   * A comparison that has begun.
   *
   * @param test with the movements that every contender is to use
   * @param heading what each of its results says of it
   * @param order the contenders, as they come
   * @param before the profile that ran until it began
   * @param place that of the latest test, from 0
   */
  private record UnderWay(
      Request test,
      Map<String, Object> heading,
      List<Map.Entry<String, Profile>> order,
      Profile before,
      int place,
      @Nullable RunningTest latest) {
    int done() {
      return latest != null && latest.isComplete() ? place + 1 : place;
    }
  }

  /**
   * Takes the contenders of a participant by name, and the means to read and change the pipeline.
   */
  BlindComparisons(
      OnlineTestRunner runner,
      TestResultStore results,
      Function<String, Map<String, Profile>> contenders,
      Supplier<Profile> running,
      Consumer<UnaryOperator<Profile>> change) {
    this.runner = runner;
    this.results = results;
    this.contenders = contenders;
    this.running = running;
    this.change = change;
  }

  @Override
  public List<String> contenders(String participant) {
    return List.copyOf(contenders.apply(participant).keySet());
  }

  @Override
  public synchronized void start(Request test, List<String> names, int order, String page) {
    if (underWay != null) {
      throw new RefusedException("a comparison is under way; finish it first");
    }
    List<String> movements = runner.check(test);
    Map<String, Profile> known = contenders.apply(test.participant());
    List<List<String>> orders = BalancedOrders.of(checked(names, known));
    if (order < 0 || order > orders.size()) {
      throw new RefusedException("there is no order %d; choose from 1 to %d", order, orders.size());
    }
    int row = order == 0 ? leastUsed(orders) : order - 1;
    String name = test.name().isBlank() ? OnlineTestRunner.timedName(KEY) : test.name().strip();
    results.checkRoom(test.participant(), partName(name, 0));
    Map<String, Object> heading = new LinkedHashMap<>();
    heading.put("name", name);
    heading.put("started", Instant.now().toString());
    heading.put("order", row + 1);
    heading.put("contenders", orders.get(row));
    Request common =
        new Request(
            test.test(), test.participant(), name, test.outputs(), movements, test.settings());
    Profile before = running.get();
    try {
      // In the order of their names, which gives nothing away.
      names.stream().sorted().forEach(one -> tryOut(one, known.getOrDefault(one, before), common));
      List<Map.Entry<String, Profile>> sequence =
          orders.get(row).stream().map(n -> Map.entry(n, known.getOrDefault(n, before))).toList();
      begin(new UnderWay(common, heading, sequence, before, 0, null), page);
    } catch (RefusedException refused) {
      change.accept(now -> Edits.withTrainedStagesOf(now, before));
      throw refused;
    }
  }

  private static List<String> checked(List<String> names, Map<String, Profile> known) {
    for (String name : names) {
      if (!known.containsKey(name)) {
        throw new RefusedException(
            "this participant has no contender %s; %s",
            Messages.quote(name), Messages.suggest(name, known.keySet()));
      }
    }
    List<String> sorted = names.stream().distinct().sorted().toList();
    if (sorted.size() < 2 || sorted.size() > MOST) {
      throw new RefusedException(
          "a comparison cannot have %d contenders; choose from 2 to %d", sorted.size(), MOST);
    }
    return sorted;
  }

  /** Counts everybody's comparisons that got through a first test in each of these orders. */
  private int leastUsed(List<List<String>> orders) {
    List<Object> used = new ArrayList<>();
    for (Map<String, Object> result : results.everybodys()) {
      if (result.get(KEY) instanceof Map<?, ?> part
          && part.get("place") instanceof Number place
          && place.intValue() == 1
          && Boolean.TRUE.equals(result.get("complete"))) {
        used.add(part.get("contenders"));
      }
    }
    List<Integer> counts = orders.stream().map(one -> Collections.frequency(used, one)).toList();
    return counts.indexOf(Collections.min(counts));
  }

  /** Refuses now what would be refused after the participant's effort. */
  private void tryOut(String name, Profile profile, Request test) {
    try {
      use(profile);
      runner.check(test);
    } catch (RefusedException refused) {
      throw refused.in(name);
    }
  }

  private void use(Profile profile) {
    change.accept(now -> Edits.withTrainedStagesOf(now, profile));
    runner.awaitDecisionsOf(TestedPipeline.of(running.get()));
  }

  private static String partName(String name, int place) {
    return name + " " + (char) ('A' + place);
  }

  private void begin(UnderWay now, String page) {
    int place = now.done();
    use(now.order.get(place).getValue());
    Map<String, Object> part = new LinkedHashMap<>(now.heading);
    part.put("contender", now.order.get(place).getKey());
    part.put("place", place + 1);
    Request test = now.test;
    String name = results.free(test.participant(), partName(test.name(), place));
    Request own =
        new Request(
            test.test(),
            test.participant(),
            name,
            test.outputs(),
            test.movements(),
            test.settings());
    RunningTest started = runner.start(own, page, Map.of(KEY, part));
    underWay = new UnderWay(test, now.heading, now.order, now.before, place, started);
  }

  @Override
  public synchronized void next(String page) {
    UnderWay now = underWay;
    if (now == null) {
      throw new RefusedException("no comparison is under way; start one");
    }
    if (now.done() == now.order.size()) {
      throw new RefusedException("every contender has been tested; finish the comparison");
    }
    runner.checkFree();
    begin(now, page);
  }

  @Override
  public synchronized void finish() {
    UnderWay now = underWay;
    RunningTest latest = now == null ? null : now.latest;
    if (now == null || latest == null) {
      return;
    }
    if (latest.isRunning()) {
      runner.end("it was ended early");
    }
    underWay = null;
    // Stages that a person has changed since are left as they are.
    if (latest.setup.equals(TestedPipeline.of(running.get()))) {
      change.accept(profile -> Edits.withTrainedStagesOf(profile, now.before));
    }
  }

  @Override
  public Progress progress() {
    UnderWay now = underWay;
    return now == null
        ? new Progress("", 0, 0)
        : new Progress(now.test.name(), now.order.size(), now.done());
  }

  /** Whether a stored result is part of the comparison under way, and would give it away. */
  boolean hides(Map<String, Object> result) {
    UnderWay now = underWay;
    return now != null
        && result.get(KEY) instanceof Map<?, ?> part
        && String.valueOf(now.heading.get("started")).equals(part.get("started"));
  }
}

package org.efferent.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.efferent.api.Block;
import org.efferent.api.CommandLayout;
import org.efferent.api.Settings;
import org.efferent.api.device.Acquisition;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;

class SimulatedSourceTest {
  private final SimulatedSource source = new SimulatedSource();

  @Test
  void keepsTimeAndShowsItsIntent() throws IOException {
    FakeClock clock = new FakeClock();
    SimulatedSource.Config settings = settings(Map.of("rate.hz", 2048));
    Block block = new Block(source.describe(settings));
    Map<Long, Object> intents = new HashMap<>();
    long count = 0;
    try (Acquisition live = source.open(settings, clock)) {
      for (; clock.nanos() < 5_000_000_000L; block.clear()) {
        assertThat(live.read(block)).isTrue();
        assertThat(block.sample(0)).isEqualTo(count);
        count += block.size();
        intents.putIfAbsent(clock.nanos() / 1_000_000_000, live.details().get("intent"));
      }
    }
    assertThat(count).isBetween(5 * 2048L, 5 * 2048L + 4);
    assertThat(intents.values()).containsExactly("rest", "fist", "fist", "rest", "open", "open");
  }

  @Test
  void rehearsesEveryGestureAndLeavesTransitionsUnlabelled() {
    List<Recording> sittings = source.rehearsals(settings(Map.of("gestures", "rest,horns,open")));
    assertThat(sittings).hasSize(4);
    Map<String, Integer> counts = new HashMap<>();
    try (Cursor cursor = sittings.get(0).read()) {
      while (cursor.next()) {
        counts.merge(cursor.label(), 1, Integer::sum);
      }
    }
    assertThat(counts).isEqualTo(Map.of("horns", 3500, "open", 3500, "rest", 3000, "", 2000));
  }

  @Test
  void aRehearsalReadsTheSameTwiceAndDiffersFromLiveUse() throws IOException {
    SimulatedSource.Config settings = settings(Map.of());
    Recording sitting = source.rehearsals(settings).get(0);
    Block block = new Block(sitting.signal());
    try (Cursor once = sitting.read();
        Cursor again = sitting.read();
        Acquisition live = source.open(settings, new FakeClock())) {
      assertThat(once.next() && again.next() && live.read(block)).isTrue();
      assertThat(once.sample()).isEqualTo(again.sample()).isNotEqualTo(block.frame(0));
    }
  }

  @Test
  void labelsFingersThumbFirst() {
    Recording sitting = first(Map.of("gestures", "rest,horns", "truth", "fingers"));
    assertThat(sitting.targets()).isEqualTo(CommandLayout.FINGERS);
    Set<String> patterns = new HashSet<>();
    try (Cursor cursor = sitting.read()) {
      while (cursor.next()) {
        patterns.add(Arrays.toString(cursor.targets()).replace(".0", "").replace(", ", ""));
      }
    }
    assertThat(patterns).containsExactlyInAnyOrder("[00000]", "[10110]", "[NaNNaNNaNNaNNaN]");
  }

  @Test
  void trajectoriesAreSmoothAndMoveOnlyTheFingersMeant() {
    DoubleSummaryStatistics index = new DoubleSummaryStatistics();
    try (Cursor cursor = first(Map.of("gestures", "rest,index", "truth", "trajectory")).read()) {
      for (float last = 0; cursor.next(); last = cursor.targets()[1]) {
        assertThat(Math.abs(cursor.targets()[1] - last)).isLessThan(0.05f);
        assertThat(cursor.targets()[0]).isZero();
        index.accept(cursor.targets()[1]);
      }
    }
    assertThat(index.getMax()).isBetween(0.4, 1.0);
  }

  @Test
  void refusesAnEmptyListOfGestures() {
    assertThatThrownBy(() -> first(Map.of("gestures", ""))).hasMessageContaining("is empty");
  }

  private Recording first(Map<String, ?> values) {
    return source.rehearsals(settings(values)).get(0);
  }

  private static SimulatedSource.Config settings(Map<String, ?> values) {
    return Settings.bind(SimulatedSource.Config.class, values);
  }
}

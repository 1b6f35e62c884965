package org.efferent.console.wearer.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.efferent.api.CommandLayout;
import org.efferent.api.Signal;
import org.efferent.engine.Event;
import org.efferent.engine.State;
import org.efferent.engine.Status;
import org.efferent.lab.Shelves;
import org.efferent.lab.sitting.Provenance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsageTest {
  private static final LocalDate DAY = LocalDate.of(2026, 12, 24);
  private static final Provenance LIVE = new Provenance("ann", "", "", "", "");
  private final UsageMeter meter = new UsageMeter();
  @TempDir Path home;

  private static Status status(State state, String fault, long samples) {
    return new Status(
        state,
        "",
        "",
        false,
        "",
        List.of(),
        "",
        new Status.Counts(samples, 0, 0, 0, 0, new Status.Latency(0, 0, 0)),
        List.of(),
        List.of(),
        Map.of(),
        new Status.Health(fault, false, 0, 0, 0, 0, List.of(), -1, List.of()));
  }

  @Test
  void timeIsWornOnlyWithALiveSignalInContact() {
    assertThat(meter.read(1, status(State.ARMED, "", 1), LIVE))
        .isEqualTo(new DayUsage(1, 1, 0, 0, 0));
    assertThat(meter.read(2, status(State.STOPPED, "", 2), LIVE))
        .isEqualTo(new DayUsage(2, 0, 0, 0, 0));
    assertThat(meter.read(1, status(State.ARMED, "", 2), LIVE)).isEqualTo(DayUsage.NONE);
    assertThat(meter.read(1, status(State.SAFE, "electrode-flat", 3), LIVE))
        .isEqualTo(DayUsage.NONE);
    assertThat(meter.read(1, status(State.ARMED, "", 4), new Provenance("ann", "old", "", "", "")))
        .isEqualTo(DayUsage.NONE);
    assertThat(meter.read(3600, status(State.ARMED, "", 5), LIVE).wornSeconds()).isEqualTo(5);
  }

  @Test
  void countsEachClosingOfAnArmedHandOnce() {
    Signal commands = new CommandLayout(List.of("wrist", "index"), List.of()).signal(20);
    meter.observer().command(commands, 0, new float[] {0, 1, 1, 1});
    meter.observer().state(0, State.ARMED, "");
    // Pairs of a target and a speed: a held target, a grasp, a tremor, a hold, and a second grasp.
    float[] index = {1, 0, 0, 1, 1, 1, 0.5f, 1, 0.7f, 1, 0, 0, 1, 1, 0, 1, 0.9f, 1};
    for (int i = 0; i < index.length; i += 2) {
      meter.observer().command(commands, i, new float[] {1, index[i], 1, index[i + 1]});
    }
    meter.hear(Event.now("fault", "", Map.of("fault", "source-silent")));
    meter.hear(Event.now("fault", "", Map.of("fault", "no-model")));
    meter.hear(Event.now("change", "", Map.of("by", "API")));
    assertThat(meter.read(1, status(State.ARMED, "", 0), LIVE))
        .isEqualTo(new DayUsage(0, 0, 2, 1, 0));
    assertThat(meter.read(1, status(State.ARMED, "", 0), LIVE)).isEqualTo(DayUsage.NONE);
  }

  @Test
  void daysAddUpAcrossRestartsAndMergesAndStayWithTheirPerson() throws IOException {
    Shelves shelves = new Shelves(home);
    for (int run = 0; run < 2; run++) {
      UsageLedger ledger = new UsageLedger(shelves);
      ledger.add("ann", DAY, new DayUsage(1800, 900, 10, 1, 0));
      ledger.add("removed", DAY, new DayUsage(1, 1, 1, 1, 1));
      ledger.save("ann");
      ledger.save("ann");
    }
    Files.writeString(
        shelves.folder("ann").resolve("usage 2.json"),
        "{\"version\": 1, \"days\": {\"2026-12-23\": {\"wornSeconds\": 360, \"armedSeconds\": 0, \"grasps\": 0, \"faults\": 0, \"recalibrations\": 1}}}");
    UsageLedger ledger = new UsageLedger(shelves);
    assertThat(UsageRoutes.csv(ledger.days("ann")).lines())
        .containsExactly(
            "date,hours_worn,hours_armed,grasps,faults,recalibrations",
            "2026-12-23,0.100,0.000,0,0,1",
            "2026-12-24,1.000,0.500,20,2,0");
    assertThat(ledger.days("bob")).isEmpty();
    assertThat(shelves.folder("removed")).doesNotExist();
  }

  @Test
  void anUnreadableFileIsLeftAndNothingIsLost() throws IOException {
    Path file = Files.createDirectories(new Shelves(home).folder("ann")).resolve("usage.json");
    UsageLedger ledger = new UsageLedger(new Shelves(home));
    DayUsage usage = new DayUsage(1, 1, 1, 1, 1);
    ledger.add("ann", DAY, usage);
    for (String text :
        List.of(
            "{", "{}", "{\"version\":2,\"days\":{}}", "{\"version\":1,\"days\":{\"x\":null}}")) {
      Files.writeString(file, text);
      assertThatThrownBy(() -> ledger.save("ann")).hasMessageContaining("move it away");
      assertThat(file).hasContent(text);
    }
    Files.delete(file);
    ledger.save("ann");
    assertThat(new UsageLedger(new Shelves(home)).days("ann")).isEqualTo(Map.of(DAY, usage));
  }
}

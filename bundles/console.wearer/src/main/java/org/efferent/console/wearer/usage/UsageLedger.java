package org.efferent.console.wearer.usage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.efferent.lab.Shelves;

/** Adds up each participant's days in memory, and moves them to their files when asked. */
final class UsageLedger {
  private final Shelves shelves;
  private final Map<String, Map<LocalDate, DayUsage>> unsaved = new TreeMap<>();

  UsageLedger(Shelves shelves) {
    this.shelves = shelves;
  }

  synchronized void add(String participant, LocalDate date, DayUsage usage) {
    if (!usage.equals(DayUsage.NONE)) {
      unsaved
          .computeIfAbsent(participant, name -> new TreeMap<>())
          .merge(date, usage, DayUsage::plus);
    }
  }

  /** What cannot be saved is refused, and kept for the next try. */
  synchronized void save(String chosen) {
    for (String participant : List.copyOf(unsaved.keySet())) {
      Path folder = shelves.folder(participant);
      Map<LocalDate, DayUsage> days = unsaved.getOrDefault(participant, Map.of());
      // The folder of someone who has been renamed or removed must not come back.
      if (Files.isDirectory(folder) || List.of(chosen, Shelves.GUEST).contains(participant)) {
        UsageFiles.add(folder, days);
      }
      unsaved.remove(participant);
    }
  }

  /** A participant's days in order, saved or not. */
  synchronized Map<LocalDate, DayUsage> days(String participant) {
    Map<LocalDate, DayUsage> days = UsageFiles.read(shelves.folder(participant));
    UsageFiles.addTo(days, unsaved.getOrDefault(participant, Map.of()));
    return days;
  }
}

package org.efferent.soak;

import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** Reads what could leak, and judges whether it is flat. */
final class LeakGauges {
  /** How often they are read in a run. */
  static final int READINGS = 20;

  private static final int QUARTER = READINGS / 4;

  private final List<Gauge> gauges;

  /** One quantity, and how much it may grow from the run's second quarter to its last. */
  private record Gauge(String name, long allowance, LongSupplier source, List<Long> readings) {
    Gauge(String name, long allowance, LongSupplier source) {
      this(name, allowance, source, new ArrayList<>());
    }

    long median(int quarter) {
      List<Long> part = readings.subList((quarter - 1) * QUARTER, quarter * QUARTER);
      return part.stream().sorted().toList().get(QUARTER / 2);
    }
  }

  LeakGauges(LongSupplier loaders) {
    gauges =
        List.of(
            new Gauge("heap KiB", 1024, LeakGauges::heapKib),
            new Gauge("metaspace KiB", 1024, LeakGauges::metaspaceKib),
            new Gauge("loaders", 0, loaders),
            new Gauge("threads", 0, ManagementFactory.getThreadMXBean()::getThreadCount),
            new Gauge("open files", 0, LeakGauges::openFiles));
  }

  String heading() {
    return gauges.stream().map(gauge -> cell(gauge.name)).collect(Collectors.joining());
  }

  /** Reads each after a full collection, and gives a row of the table. */
  String read() {
    // The second takes what the first left to cleaners and reference queues.
    ManagementFactory.getMemoryMXBean().gc();
    ManagementFactory.getMemoryMXBean().gc();
    StringBuilder row = new StringBuilder();
    for (Gauge gauge : gauges) {
      long value = gauge.source.getAsLong();
      gauge.readings.add(value);
      row.append(cell(value));
    }
    return row.toString();
  }

  /** Prints a verdict on each, and tells whether all are flat. The first quarter is warm-up. */
  boolean judge(PrintStream out) {
    boolean allFlat = true;
    out.println(
        cell("median of") + cell("2nd quarter") + cell("last quarter") + cell("may grow by"));
    for (Gauge gauge : gauges) {
      boolean flat = gauge.median(4) - gauge.median(2) <= gauge.allowance;
      out.println(
          cell(gauge.name)
              + cell(gauge.median(2))
              + cell(gauge.median(4))
              + cell(gauge.allowance)
              + cell(flat ? "flat" : "GROWS"));
      allFlat &= flat;
    }
    return allFlat;
  }

  private static String cell(Object value) {
    return String.format(Locale.ROOT, "%14s", value);
  }

  /** As the collection left it, without what has been allocated since. */
  private static long heapKib() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
            .sum()
        / 1024;
  }

  private static long metaspaceKib() {
    MemoryPoolMXBean metaspace =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getName().equals("Metaspace"))
            .findFirst()
            .orElseThrow();
    return metaspace.getUsage().getUsed() / 1024;
  }

  private static long openFiles() {
    return Objects.requireNonNull(Path.of("/dev/fd").toFile().list(), "there is no /dev/fd").length;
  }
}

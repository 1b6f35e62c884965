package org.efferent.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What the benchmarks found.
 *
 * @param machine the system, its cores, Java and the kernels in use
 * @param gru by runtime or mode
 * @param maxDifference the greatest between two runtimes' logits; empty if only one ran
 * @param pipelines by their keys in the JSON
 * @param leftOut what could not be measured, and why
 */
public record Report(
    String machine,
    Map<String, Timing> gru,
    OptionalDouble maxDifference,
    Map<String, Live> pipelines,
    List<String> leftOut) {

  /**
   * One way of running the network.
   *
   * @param p50Ms the median time from a frame to its decision
   * @param p99Ms that time's 99th percentile
   * @param cpuMs the thread's mean CPU time a decision, the work after it included
   * @param decisions how many were timed
   * @param late those whose work was not over when the next frame was due
   * @param keepsUp whether at most 1 % were late
   */
  public record Timing(
      double p50Ms, double p99Ms, double cpuMs, int decisions, int late, boolean keepsUp) {}

  /**
   * The live pipeline in its steady state.
   *
   * @param p50Ms the median time from reading the last byte to handing over the command
   * @param p99Ms that time's 99th percentile
   * @param cpuShare the CPU time of the engine's threads, as a share of one core
   * @param allocatedBytesPerDecision by the control thread
   * @param missed decisions due and not made
   * @param armed whether it was armed at every look, so that its commands reached the actuator
   */
  public record Live(
      int channels,
      double rateHz,
      double p50Ms,
      double p99Ms,
      double cpuShare,
      double allocatedBytesPerDecision,
      long allocatedBytes,
      long decisions,
      long missed,
      long lostSamples,
      boolean armed) {

    /** The figures of a pipeline that is not known to have been armed. */
    public Live(
        int channels,
        double rateHz,
        double p50Ms,
        double p99Ms,
        double cpuShare,
        double allocatedBytesPerDecision,
        long allocatedBytes,
        long decisions,
        long missed,
        long lostSamples) {
      this(
          channels,
          rateHz,
          p50Ms,
          p99Ms,
          cpuShare,
          allocatedBytesPerDecision,
          allocatedBytes,
          decisions,
          missed,
          lostSamples,
          false);
    }
  }

  /** As {@code bench --json} prints it. What was left out has no key. */
  public Map<String, Object> toJson() {
    Map<String, Object> network = new LinkedHashMap<>(gru);
    maxDifference.ifPresent(difference -> network.put("maxDifference", difference));
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("machine", machine);
    json.put("gru", network);
    json.putAll(pipelines);
    json.put("leftOut", leftOut);
    return json;
  }

  /** The figures as tables, each with a header row. */
  public List<List<List<String>>> tables() {
    List<List<String>> network = new ArrayList<>();
    network.add(List.of("GRU, frame to decision", "p50 ms", "p99 ms", "CPU ms", "keeps up"));
    gru.forEach(
        (name, t) ->
            network.add(
                row(
                    "%s|%.3f|%.3f|%.3f|%s",
                    name, t.p50Ms(), t.p99Ms(), t.cpuMs(), t.keepsUp() ? "yes" : "no")));
    List<List<String>> live = new ArrayList<>();
    live.add(
        List.of(
            "Pipeline, byte to command", "p50 ms", "p99 ms", "CPU", "bytes/decision", "missed"));
    for (Live p : pipelines.values()) {
      live.add(
          row(
              "%d channels at %.0f Hz|%.3f|%.3f|%.0f %%|%.1f|%d",
              p.channels(),
              p.rateHz(),
              p.p50Ms(),
              p.p99Ms(),
              100 * p.cpuShare(),
              p.allocatedBytesPerDecision(),
              p.missed()));
    }
    return pipelines.isEmpty() ? List.of(network) : List.of(network, live);
  }

  /** What a reader of the tables should know, a line each. */
  public List<String> remarks() {
    List<String> lines = new ArrayList<>();
    maxDifference.ifPresent(
        most ->
            lines.add(String.format(Locale.ROOT, "The runtimes differ by at most %.1e.", most)));
    pipelines.values().stream()
        .filter(live -> !live.armed())
        .map(Live::channels)
        .forEach(
            count ->
                lines.add(
                    "With "
                        + count
                        + " channels the pipeline did not stay armed; time it again on an idle machine."));
    lines.add("The weights are seeded and untrained, and the signals and devices are simulated.");
    lines.add("Measured on " + machine + ".");
    leftOut.forEach(what -> lines.add("Left out " + what));
    return lines;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is no dependency.
  private static List<String> row(String format, Object... cells) {
    return List.of(String.format(Locale.ROOT, format, cells).split("\\|", -1));
  }
}

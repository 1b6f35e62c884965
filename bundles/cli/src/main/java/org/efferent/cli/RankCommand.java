package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.efferent.lab.Rankings.Ranking;
import org.efferent.lab.Rankings.Score;
import org.efferent.runtime.live.RunSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rank",
    abbreviateSynopsis = true,
    description = "Order feature sets and channels by how well they part the classes.")
final class RankCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  String profile = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings with labels or 0/1 targets.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--features",
      split = ",",
      paramLabel = "SET",
      description = "The sets to compare, such as HTD,RMS,WL+AR; otherwise the usual ones.")
  List<String> sets = new ArrayList<>();

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin SetOption overrides = new SetOption();

  @Mixin ReadingOptions reading = new ReadingOptions();

  RankCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    RunSetup setup = invocation.setup(profile).set(overrides.assignments);
    Ranking ranking;
    try (InputRecordings inputs = new InputRecordings(invocation, files, reading.hints())) {
      ranking =
          invocation.rankings().rank(setup.profile(), inputs.takes(), sets, inputs.progress());
    }
    if (json) {
      invocation.terminal().json(ranking);
      return 0;
    }
    show("set", ranking.sets());
    invocation.terminal().result("");
    show("channel, on " + ranking.sets().get(0).name(), ranking.channels());
    return 0;
  }

  private void show(String heading, List<Score> scores) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(heading, "Davies-Bouldin index (lower is better)"));
    scores.forEach(
        score ->
            rows.add(List.of(score.name(), String.format(Locale.ROOT, "%.3f", score.index()))));
    invocation.terminal().table(rows);
  }
}

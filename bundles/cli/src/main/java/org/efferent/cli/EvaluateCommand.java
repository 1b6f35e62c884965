package org.efferent.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Recording;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Evaluation;
import org.efferent.lab.Evaluator;
import org.efferent.lab.SittingScores;
import org.efferent.lab.Study;
import org.efferent.lab.report.GridTables;
import org.efferent.lab.report.Page;
import org.efferent.lab.report.PaperFigure;
import org.efferent.lab.report.PaperFigures;
import org.efferent.lab.report.SittingTables;
import org.efferent.lab.report.Tables;
import org.efferent.lab.study.Cluster;
import org.efferent.lab.study.Design;
import org.efferent.lab.study.Findings;
import org.efferent.lab.study.Grid;
import org.efferent.lab.study.Installation;
import org.efferent.lab.study.Store;
import org.efferent.lab.study.Variant;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "evaluate",
    abbreviateSynopsis = true,
    description = "Cross-validate profiles on recordings, and compare them.")
final class EvaluateCommand implements Callable<Integer> {
  private static final String RESULTS = "evaluation.json";
  private static final String REPORT = "report.html";
  private static final String TABLE = "cells.csv";

  private static final double USUAL_SPAN_SECONDS = 10;

  private final Invocation invocation;
  private final String version;
  private final Set<Double> ratesHz = new TreeSet<>();

  @Parameters(arity = "1..*", paramLabel = "PROFILE", description = Invocation.PROFILE_HELP)
  List<String> profiles = new ArrayList<>();

  @Option(
      names = "--data",
      required = true,
      arity = "1..*",
      paramLabel = "FILE",
      description = "Recordings with labels or targets.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--calibration",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Train on these, and score each of --data as a whole sitting, against time.")
  List<Path> calibration = new ArrayList<>();

  @Option(
      names = "--span",
      paramLabel = "SECONDS",
      description = "With --calibration, the time that each score covers. Default: 10.")
  @Nullable Double spanSeconds;

  @Option(
      names = "--split",
      paramLabel = "BY",
      description =
          "What training and testing never share: repetition (default), file, day or person.")
  Study.Split split = Study.Split.repetition;

  @Option(
      names = "--group",
      paramLabel = "PATTERN",
      description =
          "A regular expression that finds the day or person in a path. Default: its folder.")
  @Nullable String group;

  @Option(
      names = "--folds",
      paramLabel = "N",
      description = "Default: one a repetition, up to 5, or one a day or person.")
  @Nullable Integer folds;

  @Option(names = "--seed", paramLabel = "N", description = "Shuffles the folds. Default: 1.")
  long seed = 1;

  @Option(names = "--whole", description = "Take each file as one gesture.")
  boolean whole;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder for " + RESULTS + ", " + REPORT + " and figures. A study resumes from it.")
  @Nullable Path folder;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Mixin GridOptions options = new GridOptions();

  @Mixin SetOption overrides = new SetOption();

  @Mixin ReadingOptions reading = new ReadingOptions();

  EvaluateCommand(Invocation invocation, String version) {
    this.version = version;
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    Map<String, Profile> compared = readProfiles();
    Optional<Cluster> cluster = options.cluster(invocation, folder);
    if (!calibration.isEmpty()) {
      return scoreSittings(compared, cluster.isPresent());
    }
    if (spanSeconds != null) {
      throw new RefusedException("--span is for whole sittings; add --calibration FILE");
    }
    if (options.varies() || cluster.isPresent()) {
      return report(study(design(compared), cluster));
    }
    Evaluation evaluation;
    try (InputRecordings inputs = new InputRecordings(invocation, files, reading.hints())) {
      evaluation = evaluate(compared, inputs);
    }
    print(evaluation);
    write(RESULTS, Json.write(evaluation) + "\n");
    writeReport(Page.of(evaluation, origin()), PaperFigures.of(evaluation));
    return 0;
  }

  private int scoreSittings(Map<String, Profile> compared, boolean onCluster) throws IOException {
    boolean folded = split != Study.Split.repetition || group != null || folds != null;
    if (folded || whole || onCluster || options.varies()) {
      throw new RefusedException(
          "--calibration scores whole sittings, with no folds or grid; leave out the options for"
              + " those, and --whole");
    }
    SittingScores scores;
    try (InputRecordings training = new InputRecordings(invocation, calibration, reading.hints());
        InputRecordings sittings = new InputRecordings(invocation, files, reading.hints())) {
      checkOutputs(training);
      checkOutputs(sittings);
      noteRates(sittings);
      double span = spanSeconds == null ? USUAL_SPAN_SECONDS : spanSeconds;
      scores =
          invocation
              .platform()
              .service(Evaluator.class)
              .scoreSittings(
                  compared, training.takes(), sittings.takes(), span, sittings.progress());
    }
    if (json) {
      invocation.terminal().json(scores);
    } else {
      invocation.terminal().result(SittingTables.method(scores));
      invocation.terminal().table(SittingTables.summary(scores));
    }
    write(RESULTS, Json.write(scores) + "\n");
    writeReport(Page.of(scores, origin()), PaperFigures.of(scores));
    return 0;
  }

  private Evaluation evaluate(Map<String, Profile> compared, InputRecordings inputs)
      throws IOException {
    Map<Path, Recording> recordings = new LinkedHashMap<>();
    inputs.byPath().forEach((path, member) -> recordings.put(path, member.recording()));
    Study study =
        new Study(
            compared,
            recordings,
            split,
            Optional.ofNullable(group).map(EvaluateCommand::pattern),
            folds == null ? OptionalInt.empty() : OptionalInt.of(folds),
            seed,
            whole);
    checkOutputs(inputs);
    noteRates(inputs);
    return invocation.platform().service(Evaluator.class).evaluate(study, inputs.progress());
  }

  private Design design(Map<String, Profile> compared) {
    if (folds != null && folds == 0) {
      throw new RefusedException("--folds is 0; give 2 or more, or leave it out");
    }
    return new Design(
        Variant.grid(compared, options.axes),
        files.stream().map(Path::toString).toList(),
        reading.entries(),
        options.each != null,
        split,
        group == null ? "" : pattern(group).pattern(),
        folds == null ? 0 : folds,
        seed,
        whole);
  }

  private Grid study(Design design, Optional<Cluster> cluster) throws IOException {
    GridOptions.trainOnOneThread();
    try (InputRecordings inputs = new InputRecordings(invocation, files, reading.hints())) {
      noteRates(inputs);
      Evaluator evaluator = invocation.platform().service(Evaluator.class);
      Grid grid = new Grid(design, inputs.byPath(), evaluator, inputs.progress());
      if (folder == null) {
        grid.runUnsaved();
        return grid;
      }
      checkStudyOutputs(folder, inputs);
      Store store = new Store(folder);
      grid.resume(store, Installation.running(invocation.home()).build());
      if (cluster.isPresent()) {
        cluster.get().run(grid, this::pause);
      } else {
        grid.run(store);
      }
      return grid;
    }
  }

  private void pause(long ms) {
    if (invocation.interruption().await(ms)) {
      throw new CancellationException();
    }
  }

  private void checkOutputs(InputRecordings inputs) throws IOException {
    if (folder != null) {
      List<Path> read = inputs.files().stream().filter(Files::isRegularFile).toList();
      OutputFiles.check("--out", folder.resolve(RESULTS), read);
      OutputFiles.check("--out", folder.resolve(REPORT), read);
      OutputFiles.checkReplaces(
          folder.resolve(RESULTS), "stored evaluation", "\\{\"version\":\\d+,\"kind\"");
      OutputFiles.checkReplaces(
          folder.resolve(REPORT), "report of Efferent's", "(?s).*efferent-evaluation");
    }
  }

  private void checkStudyOutputs(Path out, InputRecordings inputs) throws IOException {
    checkOutputs(inputs);
    for (Path data : files) {
      if (out.toRealPath().startsWith(data.toRealPath())) {
        throw new RefusedException(
            "%s lies in %s, so results would be read as recordings; choose another --out",
            out, data);
      }
    }
    OutputFiles.check("--out", out.resolve(TABLE), inputs.files());
    OutputFiles.checkReplaces(out.resolve(TABLE), "table of cells", "person,variant,");
  }

  /** Cells that share their folds make an ordinary evaluation, with a profile for each variant. */
  private int report(Grid grid) throws IOException {
    Findings findings = grid.findings();
    Optional<Evaluation> undivided = grid.asEvaluation();
    if (undivided.isPresent() && (json || !options.varies())) {
      print(undivided.get());
    } else {
      print(findings);
    }
    write(RESULTS, Json.write(undivided.isPresent() ? undivided.get() : findings) + "\n");
    if (undivided.isPresent()) {
      writeReport(Page.of(undivided.get(), origin()), PaperFigures.of(undivided.get()));
    } else {
      writeReport(Page.of(findings, origin()), PaperFigures.of(findings));
    }
    write(TABLE, GridTables.csv(findings));
    if (findings.failed() == 0) {
      return 0;
    }
    invocation
        .terminal()
        .note(
            "efferent: "
                + findings.failed()
                + " of "
                + findings.cells().size()
                + " cells failed; the report says why");
    return 1;
  }

  /** An override goes to the profiles that have its id. If none has, the first refuses it. */
  private Map<String, Profile> readProfiles() throws IOException {
    Map<String, Profile> read = new LinkedHashMap<>();
    for (String name : profiles) {
      if (read.put(name, invocation.setup(name).profile()) != null) {
        throw new RefusedException("the profile %s is named twice; name it once", name);
      }
    }
    for (String assignment : overrides.assignments) {
      String id = assignment.substring(0, Math.max(0, assignment.indexOf('.')));
      boolean known = read.values().stream().anyMatch(profile -> profile.find(id).isPresent());
      read.replaceAll(
          (name, profile) ->
              known && profile.find(id).isEmpty() ? profile : profile.set(assignment));
    }
    return read;
  }

  private static Pattern pattern(String text) {
    try {
      return Pattern.compile(text);
    } catch (PatternSyntaxException malformed) {
      throw new RefusedException(
          "--group %s is no regular expression (%s); write it like 'day_([0-9]+)'",
          Messages.quote(text), malformed.getDescription());
    }
  }

  private void print(Evaluation evaluation) {
    Terminal terminal = invocation.terminal();
    if (json) {
      terminal.json(evaluation);
      return;
    }
    terminal.result(Tables.method(evaluation));
    for (List<List<String>> table :
        List.of(
            Tables.summary(evaluation),
            evaluation.comparisons().isEmpty()
                ? Tables.outputs(evaluation.profiles().get(0))
                : Tables.comparisons(evaluation))) {
      terminal.result("");
      terminal.table(table);
    }
    evaluation.notes().forEach(terminal::result);
  }

  private void print(Findings findings) {
    Terminal terminal = invocation.terminal();
    if (json) {
      terminal.json(findings);
      return;
    }
    terminal.result(GridTables.method(findings));
    terminal.result("");
    terminal.table(GridTables.cells(findings));
    if (!findings.people().isEmpty()) {
      terminal.result("");
      terminal.table(GridTables.variants(findings));
    }
    if (!findings.comparisons().isEmpty()) {
      terminal.result("");
      terminal.table(GridTables.comparisons(findings));
    }
    findings.notes().forEach(terminal::result);
  }

  private void noteRates(InputRecordings inputs) {
    inputs.members().forEach(member -> ratesHz.add(member.recording().signal().rateHz()));
  }

  private String origin() {
    return "Efferent %s, %s. Recordings at %s Hz."
        .formatted(
            version,
            LocalDate.now(ZoneId.systemDefault()),
            String.join(", ", ratesHz.stream().map(Messages::number).distinct().toList()));
  }

  private void writeReport(String page, List<PaperFigure> figures) throws IOException {
    write(REPORT, page);
    if (folder != null) {
      Path path = folder.resolve("figures");
      try {
        FigureFolder.write(path, figures);
      } catch (IOException failure) {
        throw OutputFiles.unwritten(path, failure);
      }
      invocation.terminal().note("wrote " + path);
    }
  }

  private void write(String name, String text) throws IOException {
    if (folder == null) {
      return;
    }
    Path path = folder.resolve(name);
    try {
      DraftFile.write(path, text);
    } catch (IOException failure) {
      throw OutputFiles.unwritten(path, failure);
    }
    invocation.terminal().note("wrote " + path);
  }
}

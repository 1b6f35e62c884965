package org.efferent.lab.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Evaluation;
import org.efferent.lab.Evaluator;
import org.efferent.lab.SittingScores;
import org.efferent.lab.Study;
import org.efferent.lab.fixtures.OneChannelExamples;

/** Two people, and an evaluator whose accuracy is a person's first sample times a setting. */
final class StudyFixture implements Evaluator {
  static final Profile PROFILE =
      ProfileFile.parse("{\"test.gain~gain\": {\"by\": 1}}".getBytes(UTF_8));

  final Map<Path, Member> takes = new LinkedHashMap<>();
  final List<String> evaluated = new ArrayList<>();
  final List<String> said = new ArrayList<>();
  String axis = "gain.by=1;2";
  String group = "";
  long seed = 1;
  int stopAfter = Integer.MAX_VALUE;

  StudyFixture() {
    record("ann", "0.125:rest");
    record("=bo", "0.375:rest");
  }

  void record(String person, String... rows) {
    takes.put(
        Path.of(person, "a.csv"),
        new Member(Path.of(person), "a.csv", OneChannelExamples.labelled(10, rows)));
  }

  Grid grid() {
    List<Variant> variants = Variant.grid(Map.of("p", PROFILE), List.of(axis));
    return grid(
        new Design(variants, List.of(), List.of(), true, Study.Split.file, group, 0, seed, false));
  }

  Grid grid(Design design) {
    return new Grid(
        design,
        takes,
        this,
        new Progress() {
          @Override
          public void report(String line) {
            said.add(line);
          }
        });
  }

  @Override
  public SittingScores scoreSittings(
      Map<String, Profile> profiles,
      List<Recording> calibration,
      List<Recording> sittings,
      double spanSeconds,
      Progress progress) {
    throw new UnsupportedOperationException("a study scores no sittings");
  }

  @Override
  public void check(List<Study> studies) {}

  @Override
  public Function<String, Evaluation> load(Study study, Progress progress) {
    return name -> {
      if (evaluated.size() == stopAfter) {
        throw new CancellationException();
      }
      evaluated.add(name);
      Object gain =
          Objects.requireNonNull(study.profiles().get(name)).entry("gain").settings().get("by");
      try (Cursor cursor = study.recordings().values().iterator().next().read()) {
        cursor.next();
        return scoring(name, cursor.sample()[0] * Double.parseDouble(String.valueOf(gain)));
      }
    };
  }

  private static Evaluation scoring(String name, double accuracy) {
    if (accuracy > 1) {
      throw new RefusedException("<too good>");
    }
    Map<String, Double> measures = Map.of("accuracy", accuracy);
    Evaluation.Trace trace =
        new Evaluation.Trace("t", List.of(), List.of(-0f, Float.NaN), List.of(0.1f, 1e-9f));
    Evaluation.Result result =
        new Evaluation.Result(
            name,
            PROFILE.entries(),
            9,
            measures,
            List.of(measures),
            List.of(),
            List.of(),
            List.of(trace));
    return new Evaluation(
        1,
        "classes",
        Study.Split.file,
        1,
        false,
        List.of(List.of("a")),
        "accuracy",
        List.of(result),
        List.of(),
        List.of());
  }

  @Override
  public Evaluation evaluate(Study study, Progress progress) {
    throw new AssertionError("a grid goes a cell at a time");
  }
}

package org.efferent.lab.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Stage;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.StageType;
import org.efferent.engine.assembly.Wiring;
import org.efferent.engine.json.Json;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Evaluation;
import org.efferent.lab.SittingScores;
import org.efferent.lab.SittingScores.SpanScore;
import org.efferent.lab.Study;
import org.efferent.lab.Study.Split;
import org.efferent.lab.fixtures.OneChannelExamples;
import org.efferent.lab.report.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossValidationTest {
  private static final int RUN = 5;
  private static final Profile PROFILE =
      ProfileFile.parse(
          """
          { "test.source~source": {}, "test.window~window": {}, "test.spy~decoder": {},
            "test.spy~spare": {}, "test.still~still": {},
            "efferent.pipeline~pipeline":
              { "dsp": ["window"], "decoder": "decoder", "control": ["still"] } }
          """
              .getBytes(UTF_8));

  private final LeakProbes.Spy spy = new LeakProbes.Spy();
  private final List<StageType> types =
      List.of(
          LeakProbes.type(Profile.PIPELINE, (Stage<Wiring>) () -> Wiring.class),
          LeakProbes.type("test.source", new OneChannelExamples.Silence()),
          LeakProbes.type("test.window", new LeakProbes.Overlapping()),
          LeakProbes.type("test.still", new LeakProbes.Still()),
          LeakProbes.type("test.spy", spy));
  private final Map<String, Profile> profiles = new LinkedHashMap<>(Map.of("one", PROFILE));
  private final Map<Path, Recording> files = new LinkedHashMap<>();
  private Optional<Pattern> group = Optional.empty();
  private OptionalInt folds = OptionalInt.empty();
  private long seed = 1;

  @ParameterizedTest
  @CsvSource({"repetition,false", "file,false", "day,false", "person,false", "file,true"})
  void shuffledLabelsGiveChanceAndNothingFittedHasSeenATestSample(Split split, boolean whole) {
    shuffled(whole ? 1 : 20, "take", 0);
    if (split == Split.person) {
      group = Optional.of(Pattern.compile("take([0-9])"));
    }

    Evaluation evaluation = evaluate(split, whole);

    // Three standard deviations for 240 repetitions, each right one time in four.
    assertThat(accuracy(evaluation)).isCloseTo(0.25, within(0.085));
    assertThat(spy.sights).as("a fitting a fold, and no spare").hasSameSizeAs(evaluation.folds());
    List<Float> tested = new ArrayList<>();
    for (LeakProbes.Sight sight : spy.sights) {
      assertThat(Collections.disjoint(sight.fitted(), sight.decoded())).isTrue();
      assertThat(sight.fitted().size() + sight.decoded().size()).isEqualTo(240 * RUN);
      tested.addAll(sight.decoded());
    }
    assertThat(tested).hasSize(240 * RUN).doesNotHaveDuplicates();
  }

  @Test
  void theSameDecoderWouldShowALeak() {
    shuffled(20, "take", 0);
    shuffled(20, "copy", 0.25f);
    group = Optional.of(Pattern.compile("take|copy"));

    assertThat(accuracy(evaluate(Split.day, false))).isEqualTo(1);
  }

  @Test
  void scoresWholeSittingsAgainstTimeAndNeverOnesThatTrained() {
    List<Recording> calibration = List.of(OneChannelExamples.labelled(1, "1:a", "9:b"));
    List<Recording> sitting =
        List.of(OneChannelExamples.labelled(1, "1:b", "9:a", "1:a", "9:a", "1:a", "9:b"));
    CrossValidation evaluator = new CrossValidation(() -> types);

    SittingScores scores =
        evaluator.scoreSittings(profiles, calibration, sitting, 2, Progress.NONE);

    assertThat(scores.curves().get(0).score()).isEqualTo(0.5);
    assertThat(scores.curves().get(0).spans())
        .containsExactly(new SpanScore(0, 2, 0), new SpanScore(2, 2, 0.5), new SpanScore(4, 2, 1));
    assertThat(Page.of(scores, "")).contains("Against time");
    assertThatThrownBy(() -> evaluator.scoreSittings(profiles, sitting, sitting, 2, Progress.NONE))
        .hasMessageContaining("same samples");
  }

  @Test
  void aRepetitionIsARunWithTheRestBeforeIt() {
    add("a.csv", "1:rest", "2:a", "3:a", "4:rest", "5:b", "6:a", "7:rest", "8:b", "9:rest");
    folds = OptionalInt.of(4);

    evaluate(Split.repetition, false);

    assertThat(spy.sights.stream().map(LeakProbes.Sight::decoded))
        .containsExactlyInAnyOrder(
            Set.of(1f, 2f, 3f), Set.of(4f, 5f), Set.of(6f), Set.of(7f, 8f, 9f));
  }

  @Test
  void threeRepetitionsMakeThreeFoldsThatEachTestEveryMovement() {
    add("a.csv", "11:a", "21:b", "31:c", "12:a", "22:b", "32:c", "13:a", "23:b", "33:c");

    evaluate(Split.repetition, false);

    assertThat(spy.sights)
        .hasSize(3)
        .allSatisfy(
            fold ->
                assertThat(fold.decoded().stream().map(level -> level.intValue() / 10))
                    .containsExactlyInAnyOrder(1, 2, 3));
  }

  @Test
  void wholeGesturesAreStratifiedAndDealtByTheSeed() {
    for (int f = 1; f <= 15; f++) {
      String label = f <= 10 ? "a" : "b";
      add(label + f, Collections.nCopies(4, f + ":" + label).toArray(String[]::new));
    }

    List<List<String>> dealt = evaluate(Split.repetition, true).folds();

    assertThat(dealt.stream().map(fold -> String.join("", fold).replaceAll("[0-9]", "")))
        .containsExactly("aab", "aab", "aab", "aab", "aab");
    assertThat(evaluate(Split.file, true).folds()).isEqualTo(dealt);
    seed = 2;
    assertThat(evaluate(Split.file, true).folds()).isNotEqualTo(dealt);
  }

  @Test
  void evenTheRangeOfATrajectoryComesFromTraining() {
    files.put(Path.of("a"), OneChannelExamples.targeted("angle", "1:2", "2:3", "3:4", "4:9"));
    folds = OptionalInt.of(2);

    Evaluation evaluation = evaluate(Split.repetition, false);

    assertThat(spy.sights.stream().map(sight -> sight.truth().channels().get(0).high()))
        .containsExactlyInAnyOrder(3f, 9f);
    // The nearest windows give 4, 4, 2 and 3 for 2, 3, 4 and 9.
    assertThat(evaluation.profiles().get(0).measures()).containsEntry("mse", 45 / 4.0);
    assertThat(Page.of(evaluation)).contains("VAF", "<path class='decoded'").doesNotContain("NaN");
  }

  @Test
  void fingersAreScoredOneByOne() {
    files.put(
        Path.of("a"),
        OneChannelExamples.targeted("thumb", "1:0", "50:1", "2:0", "51:1", "3:0", "52:1"));

    Evaluation.Result result = evaluate(Split.repetition, false).profiles().get(0);

    assertThat(result.measures()).containsEntry("accuracy", 1.0).containsEntry("answered", 0.0);
    assertThat(result.confusion().get(0).counts())
        .containsExactly(List.of(3, 0, 0), List.of(0, 3, 0));
  }

  @Test
  void profilesShareTheirFoldsAndUsersTextStaysText() {
    add("<i>.csv", "1:a", "9:<script>{}", "2:a", "8:<script>{}");
    profiles.put("'><b", PROFILE);

    Evaluation evaluation = evaluate(Split.repetition, false);

    assertThat(evaluation.comparisons())
        .containsExactly(new Evaluation.Comparison("one", "'><b", 2, 0, 0, 1, 1));
    assertThat(Page.of(evaluation))
        .contains("&lt;script&gt;{}", "&lt;i&gt;.csv", "&#39;&gt;&lt;b")
        .doesNotContain("<script", "<i>", "NaN", "//");
    assertThat(Json.write(evaluation)).startsWith("{\"version\":1,").doesNotContain("NaN");
  }

  @Test
  void tooFewGroupsAreRefusedWithTheFix() {
    add("monday/1.csv", "1:rest", "2:a", "3:rest", "4:b");
    assertRefused(Split.file, "only one file", "--split repetition");
    assertRefused(Split.repetition, "no movement occurs in more than one", "at least twice");
    add("monday/2.csv", "5:rest", "6:a", "7:rest", "8:b");
    assertRefused(Split.day, "only one day", "--group");
    folds = OptionalInt.of(3);
    assertRefused(Split.file, "--folds 3 is more than the 2", "lower it");
    group = Optional.of(Pattern.compile("S[0-9]"));
    assertRefused(Split.person, "finds no person", "change the pattern");
  }

  @Test
  void anInterruptionInsideAStageIsNotItsFailure() {
    add("a.csv", "1:a", "9:b", "2:a", "8:b");
    Study study = new Study(profiles, files, Split.repetition, group, folds, seed, false);
    Progress interrupting =
        new Progress() {
          @Override
          public void advance(String task, long done, long total, String detail) {
            if (detail.endsWith("spying")) {
              throw new CancellationException();
            }
          }
        };

    assertThatThrownBy(() -> new CrossValidation(() -> types).evaluate(study, interrupting))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aCopiedFileIsRefused() {
    add("a.csv", "1:a", "2:b");
    add("b.csv", "1:a", "2:b");

    assertRefused(Split.file, "b.csv has the same samples as a.csv");
  }

  /**
   * 240 repetitions, each at a level of its own and with a random label. No two samples are equal,
   * and a window is nearest to those of its own repetition.
   */
  private void shuffled(int repetitionsInFile, String stem, float offset) {
    Random random = new Random(7);
    List<Integer> levels = new ArrayList<>(IntStream.rangeClosed(1, 240).boxed().toList());
    Collections.shuffle(levels, random);
    int label = 0;
    for (int file = 0; file < 240 / repetitionsInFile; file++) {
      List<String> rows = new ArrayList<>();
      for (int r = 0; r < repetitionsInFile; r++) {
        // Equal neighbours would be one run.
        label = (label + 1 + random.nextInt(3)) % 4;
        for (int i = 0; i < RUN; i++) {
          rows.add(
              (100 * levels.get(file * repetitionsInFile + r) + i + offset) + ":class" + label);
        }
      }
      add("day" + file % 3 + "/" + stem + file + ".csv", rows.toArray(String[]::new));
    }
  }

  @ParameterizedTest
  @CsvSource({"repetition,false", "repetition,true", "day,false", "person,false"})
  void tagsMakeTheGroups(Split split, boolean whole) {
    for (int f = 0; f < 4; f++) {
      String[] rows = new String[RUN];
      for (int i = 0; i < RUN; i++) {
        rows[i] = (100 * f + i) + ":class" + f % 2;
      }
      Map<String, String> tags = Map.of(split.name(), String.valueOf(f / 2));
      files.put(Path.of(f + "/take.csv"), new Tagged(OneChannelExamples.labelled(10, rows), tags));
    }
    assertThat(evaluate(split, whole).folds())
        .containsExactly(List.of(split + " 0"), List.of(split + " 1"));
  }

  private record Tagged(Recording take, Map<String, String> tags) implements Recording {
    @Override
    public String name() {
      return take.name();
    }

    @Override
    public String format() {
      return take.format();
    }

    @Override
    public Signal signal() {
      return take.signal();
    }

    @Override
    public Cursor read() {
      return take.read();
    }
  }

  private void add(String path, String... rows) {
    files.put(Path.of(path), OneChannelExamples.labelled(10, rows));
  }

  private Evaluation evaluate(Split split, boolean whole) {
    return new CrossValidation(() -> types)
        .evaluate(new Study(profiles, files, split, group, folds, seed, whole), Progress.NONE);
  }

  private static double accuracy(Evaluation evaluation) {
    return evaluation.profiles().get(0).measures().getOrDefault("accuracy", Double.NaN);
  }

  private void assertRefused(Split split, String... words) {
    assertThatThrownBy(() -> evaluate(split, false))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll(words);
  }
}

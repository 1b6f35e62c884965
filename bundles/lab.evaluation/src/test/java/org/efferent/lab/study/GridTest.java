package org.efferent.lab.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Evaluation;
import org.efferent.lab.report.GridTables;
import org.efferent.lab.report.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridTest {
  private final StudyFixture fixture = new StudyFixture();
  @TempDir Path out;

  private Findings run(String build) throws IOException {
    fixture.evaluated.clear();
    Grid grid = fixture.grid();
    grid.resume(new Store(out), build);
    grid.run(new Store(out));
    return grid.findings();
  }

  @Test
  void variantsAreSummedUpAndPairedOverPeople() throws IOException {
    Findings findings = run("1");

    assertThat(findings.people()).containsExactly("ann", "=bo");
    assertThat(findings.variants().get(1).mean()).containsEntry("accuracy", 0.5);
    assertThat(findings.variants().get(1).sd()).containsEntry("accuracy", Math.sqrt(0.125));
    assertThat(findings.comparisons())
        .containsExactly(
            new Evaluation.Comparison("p gain.by=1", "p gain.by=2", 2, -0.25, 0, 0.5, 0.5));
    assertThat(findings.notes()).anyMatch(note -> note.contains("chosen on test scores"));
    assertThat(GridTables.csv(findings))
        .startsWith("person,variant,profile,decisions,failure,gain.by,accuracy\n")
        .endsWith("\n'=bo,p gain.by=2,p,9,,2,0.75\n");
  }

  @Test
  void anInterruptedStudyGoesOnWhereItStopped() throws IOException {
    fixture.stopAfter = 3;
    assertThatThrownBy(() -> run("1")).isInstanceOf(CancellationException.class);

    Findings resumed = run("1");

    assertThat(fixture.evaluated).hasSize(1);
    assertThat(fixture.said).endsWith("reused 3 of 4 cells");
    fixture.stopAfter = Integer.MAX_VALUE;
    assertThat(run("2").variants()).isEqualTo(resumed.variants());
  }

  @Test
  void nothingStaleIsReused() throws IOException {
    run("1");
    fixture.record("ann", "0.25:rest");
    assertThat(run("1").cells().get(0).measures()).containsEntry("accuracy", 0.25);
    assertThat(fixture.evaluated).hasSize(2);
    fixture.record("ann", "0.25:fist");
    run("1");
    assertThat(fixture.evaluated).hasSize(2);
    fixture.axis = "gain.by=2;0.5";
    run("1");
    assertThat(fixture.evaluated).containsExactly("p gain.by=0.5", "p gain.by=0.5");
    fixture.seed = 2;
    run("1");
    assertThat(fixture.evaluated).hasSize(4);
    run("2");
    assertThat(fixture.evaluated).hasSize(4);
  }

  @Test
  void aFileThatASettingNamesIsPartOfTheKey() throws IOException {
    Path network = Files.writeString(out.resolve("network"), "old");
    fixture.axis = "gain.file=" + network;
    run("1");
    Files.writeString(network, "new");
    run("1");
    assertThat(fixture.evaluated).hasSize(2);
  }

  @Test
  void damagedCellsAreRedone() throws IOException {
    Findings first = run("1");
    List<Path> files =
        first.cells().stream().map(c -> out.resolve("cells/" + c.key() + ".json")).toList();
    Files.writeString(files.get(0), Files.readString(files.get(0)).replace("0.125", "0.925"));
    Files.writeString(files.get(1), Files.readString(files.get(1)).substring(0, 200));
    Files.copy(files.get(3), files.get(2), StandardCopyOption.REPLACE_EXISTING);

    assertThat(run("1")).isEqualTo(first);
    assertThat(fixture.evaluated).hasSize(3);
  }

  @Test
  void aFailedCellIsNamedAndLosesNoOther() throws IOException {
    fixture.axis = "gain.by=4;1";
    Findings findings = run("1");

    assertThat(findings.failed()).isEqualTo(1);
    assertThat(findings.variants()).extracting(Findings.Summary::people).containsExactly(1, 2);
    assertThat(findings.comparisons().get(0).difference()).isEqualTo(0.375);
    assertThat(Page.of(findings)).contains("Failed: =bo, p gain.by=4: &lt;too good&gt;");
  }

  @Test
  void aVariantWithNoResultIsComparedWithNothing() throws IOException {
    fixture.axis = "gain.by=9;1";
    assertThat(run("1").comparisons()).isEmpty();
  }

  @Test
  void aPatternFindsPeople() throws IOException {
    fixture.record("anna", "0.5:rest");
    fixture.group = "ann|bo";
    assertThat(run("1").people()).containsExactly("ann", "bo");
    fixture.group = "csv";
    assertThatThrownBy(fixture::grid).hasMessageContaining("finds only one");
  }

  @Test
  void axesMultiplyTheProfilesThatHaveTheirId() {
    Map<String, Profile> profiles =
        new TreeMap<>(
            Map.of(
                "p",
                StudyFixture.PROFILE,
                "q",
                ProfileFile.parse("{\"test.x~x\": {}}".getBytes(UTF_8))));

    assertThat(Variant.grid(profiles, List.of("gain.a=1,2;3", "gain.b=x")))
        .extracting(Variant::name)
        .containsExactly("p gain.a=1,2 gain.b=x", "p gain.a=3 gain.b=x", "q");
    Map.of("gain=1", "is not ID.KEY", "gian.a=1", "did you mean gain", "gain.a=1;1", "repeats")
        .forEach(
            (axis, words) ->
                assertThatThrownBy(() -> Variant.grid(profiles, List.of(axis)))
                    .hasMessageContaining(words));
    List<String> vast = IntStream.range(0, 64).mapToObj(i -> "gain.k" + i + "=1;2").toList();
    assertThatThrownBy(() -> Variant.grid(profiles, vast)).hasMessageContaining("more than 100");
  }
}

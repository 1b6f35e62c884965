package org.efferent.lab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import org.efferent.api.RefusedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Slurm's commands are scripts over a file of tasks, and the test plays the nodes. */
@DisabledOnOs(OS.WINDOWS)
class ClusterTest {
  private static final String SBATCH =
      """
      for word; do
        case $word in --job-name=*) name=${word#*=} ;; --array=0-*) last=${word##*-} ;; esac
      done
      for i in $(seq 0 "$last"); do echo "$name $i PENDING"; done >>queue
      while [ "${1#-}" != "$1" ]; do shift; done
      SLURM_ARRAY_TASK_ID=0 sh "$@"
      echo 77
      """;

  private final StudyFixture fixture = new StudyFixture();
  private final List<String> notes = new ArrayList<>();
  @TempDir Path bin;

  @BeforeEach
  void install() throws IOException {
    script("sbatch", SBATCH);
    script("squeue", "cat queue");
    script("scontrol", "echo 'MaxArraySize            = 3'");
    script("java", "printf '%s|' \"$@\" >started; cp -R \"${2%/*/*}\" ran");
    Files.createFile(bin.resolve("queue"));
    Files.createDirectories(bin.resolve("dist/launcher"));
    Files.writeString(bin.resolve("dist/launcher/l.jar"), "this build");
    Files.createDirectories(bin.resolve("dist/bundles/natives/pytorch"));
    Files.writeString(bin.resolve("dist/bundles/natives/pytorch/p.jar"), "its PyTorch");
    Files.createFile(bin.resolve("dist/framework.properties"));
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.writeString(bin.resolve(name), "#!/bin/sh\ncd \"${0%/*}\"\n" + body);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Path out() {
    return bin.resolve("o u't\"$(touch hit)\n");
  }

  private Installation installation() {
    return new Installation(
        bin.resolve("dist/launcher/l.jar"), List.of(bin.resolve("java").toString()), bin);
  }

  private Findings run(LongConsumer pause) throws IOException {
    Grid grid = fixture.grid();
    grid.resume(new Store(out()), "1");
    new Cluster(new Slurm(bin.toString(), List.of("--time=5")), installation(), out(), notes::add)
        .run(grid, pause);
    return grid.findings();
  }

  /** Runs the pending tasks, last first, or ends the first in some state instead. */
  private void work(String firstEnds) {
    try {
      List<String> queue = new ArrayList<>(Files.readAllLines(bin.resolve("queue")));
      for (int i = queue.size() - 1; i >= 0; i--) {
        String[] task = queue.get(i).split(" ", -1);
        String state = i == 0 ? firstEnds : "COMPLETED";
        if (task[2].equals("PENDING")) {
          if (state.equals("COMPLETED")) {
            Path job = out().resolve("slurm").resolve(task[0]);
            Order order = Order.in(job).orElseThrow();
            fixture
                .grid(order.design())
                .runOnly(order.cells().get(Integer.parseInt(task[1])), Cluster.storeOf(job), "1");
          }
          queue.set(i, task[0] + " " + task[1] + " " + state);
        }
      }
      Files.write(bin.resolve("queue"), queue);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Test
  void arraysOfTheAllowedSizeGiveTheLocalFindings() throws IOException {
    Findings findings = run(ms -> work("COMPLETED"));

    Grid local = fixture.grid();
    local.resume(new Store(bin), "1");
    local.run(new Store(bin));
    assertThat(findings).isEqualTo(local.findings());
    assertThat(notes).hasSize(2);
    assertThat(notes.get(0)).startsWith("submitted 3 of the cells as job 77");
    assertThat(bin.resolve("started"))
        .content()
        .startsWith("-jar|" + out())
        .contains("|evaluate-cell|" + out())
        .endsWith("|0|");
    assertThat(bin.resolve("ran/launcher/l.jar")).hasContent("this build");
    assertThat(bin.resolve("ran/bundles/natives/pytorch/p.jar")).hasContent("its PyTorch");
    assertThat(bin.resolve("hit")).doesNotExist();
    assertThat(out().resolve("slurm")).isDirectoryNotContaining("glob:**/distribution-*");
  }

  @Test
  void queuedCellsAreNotSubmittedAgainAndLostOnesAre() throws IOException {
    assertThatThrownBy(
            () ->
                run(
                    ms -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(notes).anyMatch(note -> note.contains("scancel --name=efferent-"));

    Findings timedOut = run(ms -> work("TIMEOUT"));
    assertThat(Files.readAllLines(bin.resolve("queue"))).hasSize(4);
    assertThat(timedOut.failed()).isEqualTo(1);
    assertThat(timedOut.cells().get(0).failure()).contains("TIMEOUT").endsWith("/0.log");

    assertThat(run(ms -> work("COMPLETED")).failed()).isZero();
    assertThat(Files.readAllLines(bin.resolve("queue"))).hasSize(5);
  }

  @Test
  void aTaskRefusesDataThatChangedWhileItWaited() {
    assertThatThrownBy(
            () ->
                run(
                    ms -> {
                      fixture.record("ann", "0.5:rest");
                      work("COMPLETED");
                    }))
        .hasMessageContaining("changed after submission");
  }

  @Test
  void aSilentControllerIsNotTakenForAnEmptyQueue() throws IOException {
    script("squeue", "echo no controller; exit 1");
    assertThatThrownBy(() -> run(ms -> {})).hasMessage("squeue failed: no controller");
    assertThatThrownBy(() -> run(ms -> {})).hasMessage("squeue failed: no controller");
    assertThat(Files.readAllLines(bin.resolve("queue"))).hasSize(4);
  }

  @Test
  void aChangedPlugInIsAnotherBuildHoweverItsNameIsSpelt() throws IOException {
    Path jar = Files.createDirectory(bin.resolve("plugins")).resolve("MINE.JAR");
    Files.writeString(jar, "one");
    String before = installation().build();
    Files.writeString(jar, "two");
    assertThat(installation().build()).isNotEqualTo(before);
  }

  @Test
  void whatCannotWorkIsRefused() {
    assertThatThrownBy(() -> new Slurm(out().toString(), List.of()))
        .hasMessageContaining("cannot find sbatch");
    for (String option : List.of("script.sh", "-p", "--", "--array=1", "--wrap=ls", "-Jx")) {
      assertThatThrownBy(() -> new Slurm(bin.toString(), List.of(option)))
          .isInstanceOf(RefusedException.class);
    }
  }
}

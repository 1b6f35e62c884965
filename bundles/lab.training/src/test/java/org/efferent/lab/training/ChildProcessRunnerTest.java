package org.efferent.lab.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.efferent.api.RefusedException;
import org.efferent.engine.profile.Profile;
import org.efferent.lab.Evaluation;
import org.efferent.lab.stored.JsonFile;
import org.efferent.testkit.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The parent's side, with a shell script for a child. */
@DisabledOnOs(OS.WINDOWS)
class ChildProcessRunnerTest {
  private static final TrainingJob JOB = TrainingJob.onSimulatedWearer(Profile.EMPTY);

  private final List<String> heard = new ArrayList<>();
  private final List<Process> children = new ArrayList<>();
  private String cancelAt = "never";
  @TempDir Path home;

  private final JobProgress listener =
      new JobProgress() {
        @Override
        public void advance(String task, long done, long total, String detail) {
          if (task.equals(cancelAt)) {
            throw new CancellationException();
          }
          heard.add(task + " " + done + "/" + total + " " + detail);
        }

        @Override
        public void report(String line) {
          heard.add(line);
        }

        @Override
        public void step(int step, int steps) {
          heard.add("step " + step + " of " + steps);
        }
      };

  @Test
  void progressResultAndModelComeBack() throws IOException {
    Path progress = Files.createFile(home.resolve("progress.jsonl"));
    ProgressWriter writer = new ProgressWriter(progress, new FakeClock());
    writer.step(2, 3);
    writer.advance("Fitting", 1, 9, "loss 2");
    writer.advance("Fitting", 2, 9, "too soon");
    writer.report("two\nlines, é");
    writer.advance("Fitting", 9, 9, "");
    TrainingJob.Result result =
        new TrainingJob.Result(
            "learnt",
            Map.of("accuracy", 1.0),
            Map.of("accuracy", 1 / 3.0),
            Map.of("fist", Map.of("recall", 0.5)),
            List.of(new Evaluation.Confusion("class", List.of("fist"), List.of(List.of(3, 0)))),
            List.of("a note"));
    JsonFile.write(home.resolve("result.json"), result);

    assertThat(
            run(
                "cat ../../progress.jsonl >>progress.jsonl; printf weights >trained.model;"
                    + " mv ../../result.json .; exec sleep 600"))
        .isEqualTo(result);

    assertThat(heard)
        .containsSubsequence("step 2 of 3", "Fitting 1/9 loss 2", "two\nlines, é", "Fitting 9/9 ")
        .doesNotContain("Fitting 2/9 too soon");
    assertThat(home.resolve("a.model")).hasContent("weights");
    assertNothingIsLeft();
  }

  @Test
  void cancellingEndsAChildThatHasGoneSilent() {
    cancelAt = "Reading";

    assertThatThrownBy(
            () -> run("echo '{\"step\":1,\"steps\":1}' >>progress.jsonl; exec sleep 600"))
        .isInstanceOf(CancellationException.class);
    assertNothingIsLeft();
  }

  @Test
  void everyOtherEndIsExplainedAndLeavesNoModel() {
    Map.of(
            "printf 'lda: too few' >refusal.txt",
            "lda: too few",
            "printf '{\"half' >>progress.jsonl; kill -9 $$",
            "was killed (signal 9); train again",
            "echo 'Terminating due to java.lang.OutOfMemoryError: Java heap space'; exit 3",
            "EFFERENT_TRAINING_JAVA_OPTS=-Xmx4g",
            "echo '# A fatal error has been detected by the Java Runtime Environment:'; exit 1",
            "report " + home.resolve("crash.log"),
            "echo 'free(): invalid pointer'; exit 134",
            "crashed (signal 6: free(): invalid pointer)",
            "echo 'efferent: a plug-in threw'; exit 1",
            "a plug-in threw",
            "echo 'Unrecognized option: -Xmz'; exit 1",
            "status 1 (Unrecognized option: -Xmz); check EFFERENT_TRAINING_JAVA_OPTS")
        .forEach(
            (script, message) ->
                assertThatThrownBy(() -> run("printf half >trained.model; " + script))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining(message));
    assertThat(home.resolve("a.model")).doesNotExist();
    assertNothingIsLeft();
  }

  @Test
  void theChildIsNicedAndInheritsSettingsButNoAgent() {
    List<String> options =
        List.of("-Xmx512m", "-XX:MaxNewSize=8m", "-agentlib:jdwp=server=y", "-Dsome=a b");
    Map<String, String> environment =
        Map.of("PATH", System.getenv("PATH"), "EFFERENT_TRAINING_JAVA_OPTS", " -Xmx2g ");

    List<String> command =
        new JavaCommand(home, home, options, environment).of(new JobFolder(home)).command();

    assertThat(command.get(0)).endsWith("/nice");
    assertThat(command)
        .containsSubsequence("-Xmx512m", "-Dsome=a b", "-Xmx2g", "-jar")
        .doesNotContain("-XX:MaxNewSize=8m", "-agentlib:jdwp=server=y", "");
  }

  private TrainingJob.Result run(String script) {
    ChildProcessRunner.Starter shell =
        folder -> {
          children.add(
              new ProcessBuilder("sh", "-c", script)
                  .directory(folder.path().toFile())
                  .redirectOutput(folder.output().toFile())
                  .start());
          return children.get(children.size() - 1);
        };
    return new ChildProcessRunner(home.resolve("jobs"), home.resolve("crash.log"), shell)
        .run(JOB, home.resolve("a.model"), listener);
  }

  private void assertNothingIsLeft() {
    assertThat(children).isNotEmpty().noneMatch(Process::isAlive);
    assertThat(home.resolve("jobs")).isEmptyDirectory();
  }
}

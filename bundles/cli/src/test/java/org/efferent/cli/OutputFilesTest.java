package org.efferent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Member;
import org.efferent.api.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  @TempDir Path folder;

  @Test
  void onlyTheLastExtensionIsDropped() {
    assertThat(OutputFiles.decisionFiles(List.of(at("a/day.1.txt", ""), at(".b", "")), folder))
        .containsExactly(folder.resolve("day.1.csv"), folder.resolve(".b.csv"));
  }

  @Test
  void twoInputsWithOneStemAreRefused() {
    List<Member> inputs = List.of(at("a/take.csv", ""), at("b/Take.txt", ""));
    assertThatThrownBy(() -> OutputFiles.decisionFiles(inputs, folder))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("a/take.csv", "b/Take.txt");
  }

  @Test
  void anInputIsRecognisedUnderAnotherName() throws IOException {
    Path input = Files.writeString(folder.resolve("take.csv"), "time,a");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
    for (Path output : List.of(input, link, folder.resolve("new/../take.csv"))) {
      assertThatThrownBy(() -> OutputFiles.check("--out", output, List.of(input)))
          .isInstanceOf(RefusedException.class);
    }
    assertThat(input).hasContent("time,a");
  }

  @Test
  void takesGoToAFolderThatTheirNamesCannotLeave() {
    List<Member> takes = List.of(at("s.zip", "day 1/a.csv"), at("s.zip", "/../b: 2"));
    assertThat(OutputFiles.decisionFiles(takes, folder))
        .containsExactly(folder.resolve("s/day 1/a.csv"), folder.resolve("s/__./b_ 2.csv"));
    assertThat(OutputFiles.convertedFiles(takes, folder.resolve("new.edf")))
        .containsExactly(folder.resolve("new/day 1/a.edf"), folder.resolve("new/__./b_ 2.edf"));
  }

  @Test
  void aFileInAnInputFolderIsAnInput() throws IOException {
    Path input = Files.writeString(folder.resolve("take.csv"), "time,a");
    assertThatThrownBy(() -> OutputFiles.check("--out", input, List.of(folder)))
        .hasMessageContaining("would overwrite");
  }

  @Test
  void aModelReplacesAModelAndNoOtherZip() throws IOException {
    Path checkout = Path.of(System.getProperty("efferent.checkout", "../.."));
    OutputFiles.checkReplaces(
        checkout.resolve("run/tests/compatibility/stored/1/trained.model"),
        "model",
        TrainCommand.MODEL_OPENING);
    Path recordings = folder.resolve("S1.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(recordings))) {
      zip.putNextEntry(new ZipEntry("take.csv"));
    }
    assertThatThrownBy(
            () -> OutputFiles.checkReplaces(recordings, "model", TrainCommand.MODEL_OPENING))
        .hasMessageContaining("is not a model");
  }

  @Test
  void decisionsReplaceDecisionsAndNoRecording() throws IOException {
    Path file = folder.resolve("take.csv");
    for (String header : List.of("time,label,p:rest,p:fist", "time,target:thumb")) {
      OutputFiles.checkSparesRecording(Files.writeString(file, header), readable -> true);
    }
    for (String header : List.of("time,ch1,label", "time,label,ch1", "time,label\n0,rest")) {
      Files.writeString(file, header);
      assertThatThrownBy(() -> OutputFiles.checkSparesRecording(file, readable -> true))
          .hasMessageContaining("is a recording");
    }
    OutputFiles.checkSparesRecording(Files.writeString(file, "stale"), unreadable -> false);
  }

  private static Member at(String source, String place) {
    Recording unread =
        (Recording)
            Proxy.newProxyInstance(
                Recording.class.getClassLoader(),
                new Class<?>[] {Recording.class},
                (proxy, method, arguments) -> {
                  throw new AssertionError("naming an output reads nothing");
                });
    return new Member(Path.of(source), place, unread);
  }
}

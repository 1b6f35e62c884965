package org.efferent.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveTest {
  @TempDir Path cache;

  @Test
  void itAppearsOnlyWhenWholeAndASecondProcessLeavesItAlone() {
    Path folder = cache.resolve("info-1");
    ClassArchive first = new ClassArchive(folder);
    first.allowRecording();
    assertThat(folder.resolve(ClassArchive.CAN_RECORD)).exists();
    first.write(
        draft -> {
          Files.writeString(draft, "first");
          new ClassArchive(folder).write(other -> Files.writeString(other, "second"));
          assertThat(folder.resolve(ClassArchive.ARCHIVE)).doesNotExist();
        });
    assertThat(folder.resolve(ClassArchive.ARCHIVE)).hasContent("first");
  }

  @Test
  void aFailureLeavesNoArchiveAndIsNotRepeated() {
    Path folder = cache.resolve("info-1");
    ClassArchive archive = new ClassArchive(folder);
    archive.allowRecording();
    archive.write(
        draft -> {
          Files.writeString(draft, "half");
          throw new IOException("No space left on device");
        });
    archive.allowRecording();
    assertThat(folder.toFile().list()).containsExactly("tried");
  }

  @Test
  void aCacheThatCannotBeWrittenIsDoneWithout() throws IOException {
    Path file = Files.writeString(cache.resolve("file"), "kept");
    ClassArchive archive = new ClassArchive(file.resolve("info-1"));
    archive.allowRecording();
    archive.write(draft -> Files.writeString(draft, "classes"));
    assertThat(file).hasContent("kept");
  }

  @Test
  void theOldestArchivesGoAndOtherFilesStay() throws IOException {
    for (int age = 1; age <= ClassArchive.MAX_KEPT; age++) {
      Path old = Files.createDirectory(cache.resolve("live-" + age)).resolve(ClassArchive.ARCHIVE);
      Files.setLastModifiedTime(Files.createFile(old), FileTime.fromMillis(100_000 - 1000L * age));
    }
    Path notes = Files.createFile(Files.createDirectory(cache.resolve("notes-1")).resolve("a.txt"));
    ClassArchive archive = new ClassArchive(cache.resolve("info-1"));
    archive.allowRecording();
    archive.write(draft -> Files.writeString(draft, "classes"));
    assertThat(cache.resolve("live-" + ClassArchive.MAX_KEPT)).doesNotExist();
    assertThat(cache.resolve("live-" + (ClassArchive.MAX_KEPT - 1))).exists();
    assertThat(notes).exists();
  }
}

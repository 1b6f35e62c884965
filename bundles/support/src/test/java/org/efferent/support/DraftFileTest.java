package org.efferent.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIOException;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftFileTest {
  @TempDir Path folder;

  @Test
  void onlyACommittedDraftReplacesTheFile() throws IOException {
    Path file = folder.resolve("new/notes.txt");
    DraftFile.write(file, "5 µV");
    try (DraftFile abandoned = new DraftFile(file)) {
      abandoned.out().write(new byte[100_000]);
    }
    DraftFile.checkWritable(file);
    assertThat(file).hasBinaryContent(new byte[] {'5', ' ', (byte) 0xc2, (byte) 0xb5, 'V'});
    DraftFile.write(file, "next");
    assertThat(file).hasContent("next");
    assertThat(file.getParent().toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void aRefusalNamesThePlaceTheCauseAndTheFix() {
    IOException failure = catchIOException(() -> DraftFile.checkWritable(folder));
    assertThat(Messages.unwritable(folder, failure, "choose another --out"))
        .hasMessage(folder + ": cannot write it (it is a folder); choose another --out");
  }

  @Test
  void aNameThatIsTakenIsKeptWithOrWithoutLinks() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("no-links.zip"), Map.of("create", true))) {
      for (Path root : List.of(folder, zip.getPath("/"))) {
        Path file = root.resolve("file");
        DraftFile.publishNew(Files.writeString(root.resolve("a"), "first"), file);
        Path second = Files.writeString(root.resolve("b"), "second");
        assertThat(catchIOException(() -> DraftFile.publishNew(second, file)))
            .isInstanceOf(FileAlreadyExistsException.class);
        assertThat(file).hasContent("first");
      }
    }
  }
}

package org.efferent.plugins.folder;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A file at one moment; writing or replacing it gives another stamp.
 *
 * @param key tells a file from one that was moved over it
 */
record FileStamp(Path file, long size, FileTime modified, String key) {
  /** The jars in a folder, by name, less hidden ones. A missing folder has none. */
  static List<FileStamp> list(Path folder) throws IOException {
    List<FileStamp> stamps = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "[!.]*.[jJ][aA][rR]")) {
      for (Path file : files) {
        stamps.add(of(file));
      }
    } catch (NoSuchFileException gone) {
      if (Files.exists(folder)) {
        // A jar went meanwhile.
        return list(folder);
      }
    } catch (DirectoryIteratorException failure) {
      throw new IOException(failure);
    }
    stamps.sort(Comparator.comparing(FileStamp::file));
    return stamps;
  }

  /** A link to nothing, as after {@code mvn clean}, counts as a jar that cannot be read. */
  private static FileStamp of(Path file) throws IOException {
    BasicFileAttributes now =
        Files.exists(file)
            ? Files.readAttributes(file, BasicFileAttributes.class)
            : Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    return new FileStamp(file, now.size(), now.lastModifiedTime(), String.valueOf(now.fileKey()));
  }
}

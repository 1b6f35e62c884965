package org.efferent.recording.matlab.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/** Temporary files that last only while they are open. */
public final class ScratchFiles {
  private ScratchFiles() {}

  /** An empty file, to read and write. */
  public static FileChannel open() throws IOException {
    return FileChannel.open(
        Files.createTempFile("efferent", ".values"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** The refusal for when one cannot be made or filled. */
  public static RefusedException failed(Object name, IOException cause) {
    return new RefusedException(
        "cannot unpack %s into %s: %s; make room there",
        name, System.getProperty("java.io.tmpdir"), Messages.cause(cause));
  }
}

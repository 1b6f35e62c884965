package org.efferent.runtime.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import org.efferent.runtime.LoggedEvent;
import org.jspecify.annotations.Nullable;

/** The files of one run, for one thread. A call that failed may be made again. */
final class RunFiles implements Closeable {
  private final LogFolder folder;
  private final String run;
  private @Nullable RunMarker marker;
  private int part;
  private long wholeBytes;

  RunFiles(LogFolder folder, String run) {
    this.folder = folder;
    this.run = run;
  }

  /** Notes that the run is alive. */
  void beat(Instant now) throws IOException {
    Path file = folder.path().resolve(run + RunMarker.SUFFIX);
    if (marker == null || !Files.exists(file)) {
      close();
      Files.createDirectories(folder.path());
      marker = new RunMarker(file);
    }
    marker.beat(now);
  }

  /** Adds a line after the last whole one, and so over any that a full disk cut short. */
  void append(LoggedEvent event) throws IOException {
    byte[] line = (LineFormat.format(event.with("run", run)) + "\n").getBytes(UTF_8);
    boolean removed = wholeBytes > 0 && file().toFile().length() < wholeBytes;
    if (part == 0 || removed || wholeBytes + line.length > LogFolder.MAX_FILE_BYTES) {
      Files.createDirectories(folder.path());
      folder.prune();
      part++;
      wholeBytes = 0;
    }
    try (RandomAccessFile out = new RandomAccessFile(file().toFile(), "rw")) {
      out.setLength(wholeBytes);
      out.seek(wholeBytes);
      out.write(line);
    }
    wholeBytes += line.length;
  }

  /** Makes the newest lines outlast a loss of power. */
  void sync() throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file().toFile(), "rw")) {
      out.getFD().sync();
    }
  }

  @Override
  public void close() throws IOException {
    RunMarker held = marker;
    marker = null;
    if (held != null) {
      held.close();
    }
  }

  private Path file() {
    return folder.path().resolve(String.format(Locale.ROOT, "%s.%04d.jsonl", run, part));
  }
}

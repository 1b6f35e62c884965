package org.efferent.recording.walk;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.efferent.api.RefusedException;
import org.efferent.api.recording.Cursor;
import org.efferent.api.recording.Recording;
import org.efferent.support.recording.ForwardingCursor;
import org.efferent.support.recording.ForwardingRecording;

/** A take inside a zip. Each cursor holds the zip open for as long as it is open itself. */
final class ZippedRecording extends ForwardingRecording {
  private final SharedZipFile archive;
  private final String member;
  private final int position;
  private final Function<Path, List<Recording>> open;

  /** The take at a position among those that {@code open} finds in a member. */
  ZippedRecording(
      Recording description,
      SharedZipFile archive,
      String member,
      int position,
      Function<Path, List<Recording>> open) {
    super(description);
    this.archive = archive;
    this.member = member;
    this.position = position;
    this.open = open;
  }

  @Override
  public Cursor read() {
    Path root = archive.acquire();
    Cursor cursor = null;
    try {
      List<Recording> takes = archive.takes(member, name -> open.apply(root.resolve(name)));
      if (position >= takes.size() || !takes.get(position).signal().equals(signal())) {
        throw new RefusedException("%s changed while it was being read; try again", member);
      }
      cursor = new ZipCursor(takes.get(position).read());
      return cursor;
    } catch (RefusedException refused) {
      throw refused.in(archive.name());
    } finally {
      if (cursor == null) {
        archive.release();
      }
    }
  }

  private final class ZipCursor extends ForwardingCursor {
    private boolean closed;

    ZipCursor(Cursor source) {
      super(source);
    }

    @Override
    public boolean next() {
      try {
        return source.next();
      } catch (RefusedException refused) {
        throw refused.in(archive.name());
      }
    }

    @Override
    public void close() {
      if (!closed) {
        closed = true;
        try {
          source.close();
        } finally {
          archive.release();
        }
      }
    }
  }
}

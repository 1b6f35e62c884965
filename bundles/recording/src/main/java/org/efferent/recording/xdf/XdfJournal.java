package org.efferent.recording.xdf;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.efferent.api.Signal;
import org.efferent.api.recording.Journal;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/** A live recording. After a failed write it adds nothing, since a chunk may have been torn. */
final class XdfJournal implements Journal {
  /** Has what the operating system holds put on the disk. */
  interface Disk {
    void force() throws IOException;
  }

  private record FrameTrack(Signal signal, XdfOutput.Track track) {}

  private final OutputStream file;
  private final OutputStream buffered;
  private final Disk disk;
  private final double rateHz;
  private final XdfOutput output;
  private final XdfOutput.Track samples;
  private final Map<Frames, FrameTrack> frames = new EnumMap<>(Frames.class);
  private final Map<Events, XdfOutput.Track> events = new EnumMap<>(Events.class);
  private final Map<String, XdfOutput.Track> members = new HashMap<>();
  private long lastIndex = -1;
  private @Nullable IOException ended;

  XdfJournal(OutputStream file, Disk disk, Signal source) throws IOException {
    this.file = file;
    this.disk = disk;
    rateHz = source.rateHz();
    buffered = new BufferedOutputStream(file);
    output = new XdfOutput(buffered, source, 0, Map.of());
    samples = output.numbers(StreamRole.SIGNAL, source);
  }

  @Override
  public void sample(long index, float[] values) throws IOException {
    checkOpen();
    try {
      if (index <= lastIndex || index > XdfConstants.MAX_INDEX) {
        throw new IllegalArgumentException("sample " + index + " cannot follow " + lastIndex);
      }
      samples.add(index, values);
      lastIndex = index;
    } catch (IOException e) {
      throw end(e);
    }
  }

  @Override
  public void frame(Frames stream, Signal signal, long index, float[] values) throws IOException {
    checkOpen();
    try {
      FrameTrack framed = frames.get(stream);
      if (framed == null || !framed.signal().equals(signal)) {
        if (framed != null) {
          framed.track().finish();
        }
        Signal described = stream == Frames.TARGETS ? signal.withRate(0) : signal;
        framed =
            new FrameTrack(signal, output.numbers(StreamRole.valueOf(stream.name()), described));
        frames.put(stream, framed);
      }
      framed.track().add(index, values);
    } catch (IOException e) {
      throw end(e);
    }
  }

  @Override
  public void member(String id, Signal signal, double index, float[] values) throws IOException {
    checkOpen();
    try {
      XdfOutput.Track track = members.get(id);
      if (track == null) {
        track = output.member(id, signal);
        members.put(id, track);
      }
      track.addAt(index / rateHz, values);
    } catch (IOException e) {
      throw end(e);
    }
  }

  @Override
  public void event(Events stream, long index, String text) throws IOException {
    checkOpen();
    try {
      XdfOutput.Track track = events.get(stream);
      if (track == null) {
        track = output.texts(StreamRole.valueOf(stream.name()), "text");
        events.put(stream, track);
      }
      track.add((double) index / rateHz, text);
    } catch (IOException e) {
      throw end(e);
    }
  }

  @Override
  public void flush() throws IOException {
    checkOpen();
    try {
      output.drain();
      buffered.flush();
      disk.force();
    } catch (IOException e) {
      throw end(e);
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (ended == null) {
        ended = new IOException("the recording is closed");
        output.finish();
        buffered.flush();
        disk.force();
      }
    }
  }

  private void checkOpen() throws IOException {
    if (ended != null) {
      throw new IOException(Messages.cause(ended), ended);
    }
  }

  private IOException end(IOException failure) {
    ended = failure;
    return failure;
  }
}

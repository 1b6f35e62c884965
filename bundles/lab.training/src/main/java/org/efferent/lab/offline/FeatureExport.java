package org.efferent.lab.offline;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.efferent.api.Block;
import org.efferent.api.Decisions;
import org.efferent.api.Kind;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.recording.Recording;
import org.efferent.api.training.Progress;
import org.efferent.engine.assembly.Chain;
import org.efferent.engine.assembly.Lineage;
import org.efferent.engine.assembly.Model;
import org.efferent.engine.assembly.Part;
import org.efferent.lab.offline.TruthChanges.Span;
import org.efferent.support.DraftFile;
import org.efferent.support.Messages;
import org.efferent.support.numpy.NpzArchive;

/** Writes the frames of one recording that reach the decoder, each with its truth in training. */
final class FeatureExport {
  private final List<Part> dsp;
  private final Model model;
  private final boolean whole;
  private final Recording recording;
  private final TruthChanges changes = new TruthChanges();
  private final LongStream.Builder samples = LongStream.builder();

  FeatureExport(List<Part> dsp, Model model, boolean whole, Recording recording) {
    this.dsp = dsp;
    this.model = model;
    this.whole = whole;
    this.recording = recording;
  }

  /** An array's header holds its length, so the frames wait on disk until all are counted. */
  Path write(Path output, Progress progress) {
    try (DraftFile draft = new DraftFile(output);
        FileChannel spool = spoolBeside(output);
        Chain chain = Chain.open(dsp, Lineage.of(recording.signal()), model)) {
      if (whole) {
        chain.expectGestures();
      }
      Signal frames = chain.output();
      ByteBuffer frame = ByteBuffer.allocate(frames.width() * Float.BYTES);
      RecordingPlayback.play(
          recording,
          in -> chain.process(in, out -> keep(out, frames, frame, spool)),
          changes::note,
          progress);
      chain.finish(out -> keep(out, frames, frame, spool));
      long[] ends = samples.build().toArray();
      if (ends.length == 0) {
        progress.report(recording.name() + ": it holds no whole window or gesture, so x is empty");
      }
      NpzArchive file = new NpzArchive(draft.out());
      writeFrames(file, frames, ends.length, spool);
      file.beginDoubles("time", ends.length);
      for (long end : ends) {
        file.putDouble(recording.startSeconds() + end / recording.signal().rateHz());
      }
      writeTruth(file, ends);
      file.finish();
      draft.commit();
      return output;
    } catch (IOException | UncheckedIOException failure) {
      IOException cause = failure instanceof IOException io ? io : new IOException(failure);
      throw Messages.unwritable(output, cause, "free some space, or choose another --out");
    } catch (RefusedException refused) {
      throw refused.in(recording.name());
    }
  }

  private static FileChannel spoolBeside(Path output) throws IOException {
    Path file = Files.createTempFile(output.toAbsolutePath().resolveSibling(""), ".x", ".part");
    return FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Zeros follow a gesture that is shorter than its frame. A frame with no gesture is dropped. */
  private void keep(Block block, Signal frames, ByteBuffer bytes, FileChannel spool) {
    for (int i = 0; i < block.size(); i++) {
      if (block.rows(i) > 0) {
        samples.add(block.sample(i));
        int inUse = block.rows(i) * (frames.width() / frames.rows());
        bytes
            .clear()
            .asFloatBuffer()
            .put(Arrays.copyOf(Arrays.copyOf(block.frame(i), inUse), frames.width()));
        try {
          while (bytes.hasRemaining()) {
            spool.write(bytes);
          }
        } catch (IOException failure) {
          throw new UncheckedIOException(failure);
        }
      }
    }
  }

  private static void writeFrames(NpzArchive file, Signal frames, int count, FileChannel spool)
      throws IOException {
    long[] shape =
        Stream.of(List.of(count), frames.shape(), List.of(frames.channels().size()))
            .flatMap(List::stream)
            .mapToLong(Integer::longValue)
            .toArray();
    file.beginFloats("x", shape);
    float[] frame = new float[frames.width()];
    ByteBuffer bytes = ByteBuffer.allocate(frame.length * Float.BYTES);
    spool.position(0);
    while (spool.read(bytes) >= 0) {
      if (!bytes.hasRemaining()) {
        bytes.clear().asFloatBuffer().get(frame);
        file.putFloats(frame);
      }
    }
  }

  private void writeTruth(NpzArchive file, long[] ends) throws IOException {
    if (!recording.targets().isEmpty()) {
      LabelledTake take = labelled(recording.targets());
      file.beginFloats("target", ends.length, recording.targets().size());
      for (long end : ends) {
        file.putFloats(take.truthAt(end));
      }
      file.texts("target_names", recording.targets());
      return;
    }
    // The empty label is among them if any sample has it, and is never chosen.
    List<String> labels = changes.spans().stream().map(Span::label).distinct().toList();
    file.beginTexts("label", ends.length, labels);
    if (ends.length > 0) {
      LabelledTake take = labelled(labels.stream().map(l -> l.isEmpty() ? "\0" : l).toList());
      for (long end : ends) {
        int chosen = Decisions.chosen(take.truthAt(end));
        file.putText(chosen == Decisions.NONE ? "" : labels.get(chosen));
      }
    }
  }

  private LabelledTake labelled(List<String> names) {
    Signal signal = recording.signal();
    Signal truth = Signal.named(Kind.ACTIVATIONS, signal.rateHz(), names);
    ReplayableFrames again = out -> RecordingPlayback.play(recording, out, c -> {}, Progress.NONE);
    LabelledTake take = TrainingRecordings.take(recording, signal, again, changes, truth);
    return new GestureLabeller(new TrainingRecordings(signal, truth, List.of(take)), whole)
        .relabelIfCut(take, dsp, model);
  }
}

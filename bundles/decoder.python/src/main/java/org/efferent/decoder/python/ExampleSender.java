package org.efferent.decoder.python;

import java.nio.ByteBuffer;
import org.efferent.api.RefusedException;
import org.efferent.api.training.Example;
import org.efferent.api.training.Take;
import org.efferent.api.training.Training;
import org.efferent.decoder.python.PythonProcess.Request;

/** Sends a process each frame whose truth is known, about a megabyte at a time. */
final class ExampleSender {
  private static final int BATCH_BYTES = 1 << 20;

  private final PythonProcess process;
  private final ByteBuffer batch;
  private final int width;
  private final int exampleBytes;
  private long count;

  private ExampleSender(PythonProcess process, Training training) {
    this.process = process;
    width = training.input().width();
    exampleBytes = Float.BYTES * (width + training.truth().width());
    batch = PythonProcess.buffer(Integer.BYTES + Math.max(BATCH_BYTES, exampleBytes));
  }

  /** Sends them all, or refuses if there are none. */
  static void send(Training training, PythonProcess process) {
    ExampleSender sender = new ExampleSender(process, training);
    int index = 0;
    for (Take take : training.takes()) {
      sender.batch.clear().putInt(index++);
      take.forEach(sender::add);
      sender.flush();
    }
    if (sender.count == 0) {
      throw new RefusedException(
          "no window has a label or target; record for longer or shorten the window");
    }
  }

  private void add(float[] frame, int length, float[] truth) {
    if (length == 0 || !new Example(frame, truth).isKnown()) {
      return;
    }
    if (batch.remaining() < exampleBytes) {
      flush();
    }
    for (int i = 0; i < width; i++) {
      batch.putFloat(i < length ? frame[i] : 0);
    }
    for (float value : truth) {
      batch.putFloat(value);
    }
    count++;
  }

  private void flush() {
    if (batch.position() > Integer.BYTES) {
      byte[] bytes = new byte[batch.position()];
      batch.get(0, bytes);
      process.ask(Request.EXAMPLES, bytes, ProcessPool.START_MS);
      batch.position(Integer.BYTES);
    }
  }
}

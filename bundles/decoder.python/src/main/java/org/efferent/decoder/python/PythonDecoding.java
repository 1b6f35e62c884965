package org.efferent.decoder.python;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.decoder.python.PythonProcess.Request;

/** Has a fitted class decide each frame. It waits for the answer, so a replay equals live use. */
final class PythonDecoding implements Processor {
  private final PythonProcess process;
  private final Signal output;
  private final int rowWidth;
  private final long timeoutMs;
  private final String note;
  private final Runnable release;
  private final ByteBuffer request;
  private final Block decision;
  private final AtomicBoolean closed = new AtomicBoolean();

  /**
   * A decoder on a process that has loaded what the class learnt.
   *
   * @param release gives the process up
   */
  PythonDecoding(
      PythonProcess process,
      Signal input,
      Signal output,
      long timeoutMs,
      String note,
      Runnable release) {
    this.process = process;
    this.output = output;
    this.timeoutMs = timeoutMs;
    this.note = note;
    this.release = release;
    rowWidth = input.width() / input.rows();
    request = PythonProcess.buffer(input.width() * Float.BYTES);
    decision = new Block(output, 1);
  }

  @Override
  public Signal output() {
    return output;
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      decision.clear();
      if (in.rows(i) > 0) {
        decide(in.frame(i), in.rows(i) * rowWidth, decision.add(in.sample(i)));
      } else if (output.kind() != Kind.TRAJECTORY) {
        // No gesture ended here. Zeros choose nothing, but in a trajectory they would be a target.
        Arrays.fill(decision.add(in.sample(i)), 0);
      }
      decision.flushTo(out);
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // The request is a whole array.
  private void decide(float[] frame, int length, float[] result) {
    for (int i = 0; i < frame.length; i++) {
      request.putFloat(i * Float.BYTES, i < length ? frame[i] : 0);
    }
    ByteBuffer answer = process.ask(Request.PREDICT, request.array(), timeoutMs);
    for (int i = 0; i < result.length; i++) {
      result[i] = answer.getFloat(i * Float.BYTES);
    }
  }

  @Override
  public String note() {
    return note;
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      release.run();
    }
  }
}

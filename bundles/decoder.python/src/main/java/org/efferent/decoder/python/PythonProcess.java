package org.efferent.decoder.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;

/**
 * A Python process that runs {@code worker.py}. A thread of its own reads and writes the pipes, so
 * whoever asks only waits, for a limited time. One thread at a time may ask.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array, made by buffer().
final class PythonProcess implements AutoCloseable {
  /** What the worker can be asked. */
  enum Request {
    /** Import a {@link PythonClass}. */
    IMPORT('I'),
    /** Forget all but the class, and take the frames' shape and the outputs as JSON. */
    DESCRIBE('D'),
    /** Keep the index of a take, then frames of it, each followed by its truth. */
    EXAMPLES('X'),
    /** Fit to the examples, and answer with a pickle. */
    FIT('F'),
    /** Take up a pickle. */
    LOAD('L'),
    /** Answer a frame with a value for each output. */
    PREDICT('P');

    private final byte letter;

    Request(char letter) {
      this.letter = (byte) letter;
    }
  }

  /** What a model file holds, once {@link PickleTensor} has packed it. */
  private static final int MAX_ANSWER_MIB = 360;

  private static final int HEADER_BYTES = 5;
  private static final long EXIT_MS = 250;
  private static final List<String> THREAD_COUNTS =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

  private final Process process;
  private final ErrorOutput errors;
  private final Thread link;

  // The asker and the link take turns at these, and hand over through pending.
  private final ByteBuffer header = buffer(HEADER_BYTES);
  private byte[] question = {};
  private ByteBuffer answer = buffer(0);
  private Thread asker = Thread.currentThread();

  private volatile boolean pending;
  private volatile boolean ended;
  private volatile String problem = "";

  /** Starts a process, or refuses. */
  PythonProcess(String python) {
    byte[] script = script();
    // The script comes through the pipe, and is read unbuffered so that no request goes with it.
    // The current folder must not hide installed modules.
    String boot =
        "import os, sys; sys.path[:] = filter(None, sys.path);"
            + " exec(b''.join(os.read(0, 1) for _ in range("
            + script.length
            + ")))";
    ProcessBuilder builder = new ProcessBuilder(python, "-B", "-c", boot);
    THREAD_COUNTS.forEach(name -> builder.environment().putIfAbsent(name, "1"));
    builder.environment().put("PYTHONIOENCODING", "utf-8");
    try {
      process = builder.start();
    } catch (IOException missing) {
      throw new RefusedException(
          "cannot start %s; install Python 3.9 or newer, or set EFFERENT_PYTHON to its path",
          Messages.quote(python));
    }
    errors = new ErrorOutput(process.getErrorStream());
    link = new Thread(() -> relay(script), "efferent-python");
    link.setDaemon(true);
    link.start();
  }

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Gives the answer, which is valid until the next request, or refuses. While all is well it
   * allocates nothing, takes no lock and does no I/O. A process that is late is ended.
   */
  ByteBuffer ask(Request request, byte[] payload, long timeoutMs) {
    long began = System.nanoTime();
    header.put(0, request.letter).putInt(1, payload.length);
    question = payload;
    asker = Thread.currentThread();
    pending = true;
    LockSupport.unpark(link);
    while (pending) {
      long left = TimeUnit.MILLISECONDS.toNanos(timeoutMs) - (System.nanoTime() - began);
      if (ended) {
        throw died();
      } else if (asker.isInterrupted()) {
        close();
        throw new CancellationException();
      } else if (left <= 0) {
        throw late(request, timeoutMs);
      }
      LockSupport.parkNanos(left);
    }
    if (header.get(0) != 'K') {
      throw thrown(new String(answer.array(), 0, answer.limit(), UTF_8));
    }
    return answer;
  }

  /** Whether it can be asked again. */
  boolean isSound() {
    return !ended && !pending && process.isAlive();
  }

  long pid() {
    return process.pid();
  }

  private void relay(byte[] script) {
    try (OutputStream out = process.getOutputStream();
        InputStream in = process.getInputStream()) {
      out.write(script);
      while (!ended) {
        if (pending) {
          out.write(header.array());
          out.write(question);
          out.flush();
          receive(in);
          pending = false;
          LockSupport.unpark(asker);
        } else {
          LockSupport.park();
        }
      }
    } catch (IOException broken) {
      // The asker finds out how the process ended.
    } catch (OutOfMemoryError full) {
      problem = "its answer does not fit in memory; allow more with EFFERENT_JAVA_OPTS=-Xmx8g";
    } finally {
      ended = true;
      LockSupport.unpark(asker);
    }
  }

  private void receive(InputStream in) throws IOException {
    readFully(in, header.array(), HEADER_BYTES);
    int length = header.getInt(1);
    if (header.get(0) != 'K' && header.get(0) != 'E') {
      problem = "something else wrote to its output; set EFFERENT_PYTHON to a plain Python";
      throw new IOException(problem);
    }
    if (length < 0 || length > MAX_ANSWER_MIB << 20) {
      problem = "what it learnt is over " + MAX_ANSWER_MIB + " MiB; keep less in the class";
      throw new IOException(problem);
    }
    // A buffer that held a large pickle is not kept for decisions.
    if (length > answer.capacity() || answer.capacity() > 1 << 20) {
      answer = buffer(length);
    }
    readFully(in, answer.clear().limit(length).array(), length);
  }

  private static void readFully(InputStream in, byte[] bytes, int length) throws IOException {
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException();
    }
  }

  /** The first line is for the status, and the whole traceback for the event log. */
  private static RefusedException thrown(String text) {
    String line = text.lines().findFirst().orElse("");
    RefusedException refusal = new RefusedException(line);
    if (text.length() > line.length()) {
      refusal.initCause(new IOException(text.substring(line.length())));
    }
    return refusal;
  }

  private RefusedException died() {
    boolean exited = awaitExit();
    close();
    if (!problem.isEmpty()) {
      return new RefusedException(problem);
    }
    return new RefusedException(
        "its Python process ended%s%s; see what it printed, and whether it was killed",
        exited ? " with status " + process.exitValue() : "", errors.lastPlace());
  }

  private RefusedException late(Request request, long timeoutMs) {
    // On this signal the worker prints where it is. Process.destroy would close that pipe.
    process.toHandle().destroy();
    awaitExit();
    close();
    return new RefusedException(
        "Python gave no answer in %d ms%s; %s",
        timeoutMs,
        errors.lastPlace(),
        request == Request.PREDICT
            ? "make the class quicker, or raise timeout.ms"
            : "make the class quicker to import and load");
  }

  private boolean awaitExit() {
    try {
      boolean exited = process.waitFor(EXIT_MS, TimeUnit.MILLISECONDS);
      errors.awaitEnd(EXIT_MS);
      return exited;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Ends the process, and any that it has started. */
  @Override
  public void close() {
    ended = true;
    List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
    process.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    LockSupport.unpark(link);
  }

  private static byte[] script() {
    try (InputStream in = requireNonNull(PythonProcess.class.getResourceAsStream("worker.py"))) {
      return in.readAllBytes();
    } catch (IOException damaged) {
      throw new RefusedException("its bundle is damaged; install Efferent again");
    }
  }
}

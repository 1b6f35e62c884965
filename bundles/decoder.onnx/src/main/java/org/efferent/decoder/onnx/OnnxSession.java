package org.efferent.decoder.onnx;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.OrtSession.SessionOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.efferent.api.Block;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.Sink;
import org.efferent.support.Messages;
import org.efferent.wrap.djl.Djl;

/** A model in ONNX Runtime, which runs it on the calling thread alone. */
final class OnnxSession implements Processor {
  private static final int MAX_CAUSE = 300;

  private final InputLayout feed;
  private final OutputConversion conversion;
  private final FloatBuffer tensor;
  private final Block decision;
  private final OrtEnvironment runtime;
  private final OrtSession session;
  private final String inputName;
  private final ScoreOutput scores;
  private boolean closed;

  /** Loads a model and tries it on one frame, since a file need not declare its output's shape. */
  OnnxSession(Path file, InputLayout feed, OutputConversion conversion) {
    this.feed = feed;
    this.conversion = conversion;
    Signal input = feed.input();
    tensor =
        ByteBuffer.allocateDirect(input.width() * Float.BYTES)
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();
    decision = new Block(conversion.output(), 1);
    Djl.onnxRuntime();
    runtime = OrtEnvironment.getEnvironment();
    session = load(runtime, file);
    try {
      inputName = session.getInputNames().iterator().next();
      scores =
          ScoreOutput.among(
              List.copyOf(session.getOutputInfo().values()),
              conversion.output().names(),
              ClassNames.read(file));
      decide(new float[input.width()], input.rows(), new float[conversion.output().width()]);
    } catch (IOException | OrtException | IllegalArgumentException failed) {
      close();
      throw unloadable(failed);
    } catch (RuntimeException refused) {
      close();
      throw refused;
    }
  }

  private static OrtSession load(OrtEnvironment runtime, Path file) {
    try (SessionOptions options = new SessionOptions();
        ModelCopy copy = new ModelCopy()) {
      options.setInterOpNumThreads(1);
      options.setIntraOpNumThreads(1);
      // It would print each failure past Java's streams, as well as throw it.
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      return runtime.createSession(copy.of(file).toAbsolutePath().toString(), options);
    } catch (IOException | OrtException failed) {
      throw unloadable(failed);
    }
  }

  private static RefusedException unloadable(Exception failure) {
    return new RefusedException(
        "ONNX Runtime cannot load it (%s); export it again, with an opset from 7 to 22",
        cause(failure));
  }

  @Override
  public Signal output() {
    return conversion.output();
  }

  @Override
  public void process(Block in, Sink out) {
    for (int i = 0; i < in.size(); i++) {
      decision.clear();
      if (in.rows(i) > 0) {
        decide(in.frame(i), in.rows(i), decision.add(in.sample(i)));
      } else if (output().kind() != Kind.TRAJECTORY) {
        // No gesture ended here. Zeros choose nothing, but in a trajectory they would be a target.
        Arrays.fill(decision.add(in.sample(i)), 0);
      }
      decision.flushTo(out);
    }
  }

  private void decide(float[] frame, int rows, float[] result) {
    List<Long> shape = feed.write(frame, rows, tensor);
    long[] sizes = shape.stream().mapToLong(Long::longValue).toArray();
    FloatBuffer values = tensor.slice(0, (int) Arrays.stream(sizes).reduce(1, (a, b) -> a * b));
    try (OnnxTensor input = OnnxTensor.createTensor(runtime, values, sizes);
        OrtSession.Result outputs = session.run(Map.of(inputName, input), Set.of(scores.name()))) {
      conversion.read(scores.read(outputs.get(0)), result);
    } catch (OrtException failed) {
      throw new RefusedException(
          "the model fails on an input of %s (%s); export it for that shape",
          InputShape.words(shape), cause(failed));
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try {
        session.close();
      } catch (OrtException failed) {
        throw new IllegalStateException("ONNX Runtime did not free the model", failed);
      }
    }
  }

  /** ONNX Runtime's own words, less the codes and the places in its source that come first. */
  private static String cause(Exception failure) {
    String text =
        Messages.cause(failure.getCause() == null ? failure : failure.getCause())
            .replaceFirst("^.*( message: |Status Message: | failed:)", "")
            .replaceFirst("^.*\\.(cc|h):\\d+ ([^(]*\\(.*?\\)( const)? )?", "");
    return text.length() > MAX_CAUSE ? text.substring(0, MAX_CAUSE) + "..." : text;
  }
}

package org.efferent.decoder.onnx;

import ai.djl.Device;
import ai.djl.MalformedModelException;
import ai.djl.Model;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.ParameterStore;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession.SessionOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
  private final Model model;
  private final SessionOptions options;
  private final ParameterStore unused;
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
    model = Djl.onnxRuntime().newModel("decoder", Device.cpu());
    options = new SessionOptions();
    // Without a manager it would start the default engine, PyTorch.
    unused = new ParameterStore(model.getNDManager(), false);
    try {
      load(file);
      decide(new float[input.width()], input.rows(), new float[conversion.output().width()]);
    } catch (RuntimeException refused) {
      close();
      throw refused;
    }
  }

  private void load(Path file) {
    try {
      options.setInterOpNumThreads(1);
      options.setIntraOpNumThreads(1);
      // It would print each failure past Java's streams, as well as throw it.
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      model.load(file.toAbsolutePath(), null, Map.of("sessionOptions", options));
    } catch (IOException | MalformedModelException | OrtException failed) {
      throw new RefusedException(
          "ONNX Runtime cannot load it (%s); export it again, with an opset from 7 to 22",
          cause(failed));
    }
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
    Shape shape = new Shape(feed.write(frame, rows, tensor));
    try (NDManager scope = model.getNDManager().newSubManager()) {
      NDArray input = scope.create(tensor.slice(0, (int) shape.size()), shape, DataType.FLOAT32);
      NDArray raw = model.getBlock().forward(unused, new NDList(input), false).head();
      check(raw, result.length);
      conversion.read(raw.toFloatArray(), result);
    } catch (EngineException | UnsupportedOperationException failed) {
      throw new RefusedException(
          "the model fails on an input of %s (%s); export it for that shape",
          words(shape), cause(failed));
    }
  }

  private static void check(NDArray raw, int names) {
    if (raw.getDataType() != DataType.FLOAT32) {
      throw new RefusedException(
          "the model's first output is %s; export it with float32 scores first, and no argmax",
          raw.getDataType());
    }
    if (raw.size() != names) {
      throw new RefusedException(
          "the model gives %s, and names calls for 1 x %d; give one name for each value",
          words(raw.getShape()), names);
    }
  }

  /** How many tensors hold native memory now. */
  int liveTensors() {
    return model.getNDManager().getManagedArrays().size();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      model.close();
      options.close();
    }
  }

  private static String words(Shape shape) {
    List<Long> sizes = Arrays.stream(shape.getShape()).boxed().toList();
    return InputShape.words(sizes);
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

package org.efferent.decoder.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.efferent.api.Kind;
import org.efferent.api.Processor;
import org.efferent.api.RefusedException;
import org.efferent.api.Signal;
import org.efferent.api.training.Parameters;
import org.efferent.api.training.Trainable;
import org.efferent.api.training.Training;
import org.efferent.decoder.python.PythonProcess.Request;
import org.efferent.engine.json.Json;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Fits and runs a Python class, such as a scikit-learn estimator, in a process of its own. */
@Component
public final class PythonDecoder implements Trainable<PythonDecoder.Config> {
  static final String TYPE = "efferent.decoder.python";

  private static final String VERSION = "1";
  private static final String TASK = "Fitting in Python";

  /** The settings. */
  @ObjectClassDefinition(
      factoryPid = TYPE,
      name = "Efferent: Python decoder",
      description =
          "Fits and runs a Python class that has fit, and predict_proba or predict. The class and"
              + " its model file run with all your rights.")
  public @interface Config {
    @AttributeDefinition(
        description = "The .py file that holds the class. Saving it swaps the new code in.",
        required = false)
    String file() default "";

    @AttributeDefinition(
        description = "The class's name in that file, or with no file, MODULE.CLASS.")
    String class_name() default "Decoder";

    @AttributeDefinition(
        description = "What the class is made with, such as C=10, kernel='rbf'.",
        required = false)
    String arguments() default "";

    @AttributeDefinition(
        description = "Whether each frame is one row of X. Otherwise it keeps its shape.")
    boolean flatten() default true;

    @AttributeDefinition(
        description =
            "How long one decision may take before the process is ended. The watchdog makes the"
                + " actuators safe by its own deadline, whatever this is.",
        min = "1",
        max = "60000")
    int timeout_ms() default 1000;
  }

  private final ProcessPool pool;
  private final Set<PythonClass> imported = ConcurrentHashMap.newKeySet();

  /** One that runs {@code $EFFERENT_PYTHON}, or else the Python on the path. */
  public PythonDecoder() {
    this(
        Optional.ofNullable(System.getenv("EFFERENT_PYTHON"))
            .filter(path -> !path.isBlank())
            .orElse(System.getProperty("os.name").startsWith("Windows") ? "python" : "python3"));
  }

  PythonDecoder(String python) {
    pool = new ProcessPool(python);
  }

  @Deactivate
  void close() {
    pool.close();
  }

  @Override
  public Class<Config> settings() {
    return Config.class;
  }

  @Override
  public String revision(Config settings) {
    return PythonClass.revisionOf(settings.file());
  }

  /** Imports the class too, so that a mistake in it shows before anyone has been calibrated. */
  @Override
  public Signal preview(Config settings, Signal input, Signal truth) {
    input.require("put it after the features", Kind.FEATURES, Kind.WINDOW, Kind.SAMPLES);
    PythonClass code = PythonClass.of(settings);
    if (!imported.contains(code)) {
      pool.release(code, pool.take(code));
      imported.add(code);
    }
    return truth.withRate(input.rateHz());
  }

  @Override
  public Parameters fit(Config settings, Training training) {
    preview(settings, training.input(), training.truth());
    if (training.previous().isPresent()) {
      training.progress().report(TASK + ": the class learns afresh, from these recordings alone");
    }
    PythonClass code = PythonClass.of(settings);
    PythonProcess process = pool.take(code);
    try {
      training.progress().advance(TASK, 0, 1, "");
      describe(process, settings, training.input(), training.truth());
      ExampleSender.send(training, process);
      Parameters fitted =
          training
              .result()
              .with("version", VERSION)
              .with("revision", code.revision())
              .with(
                  "pickle",
                  PickleTensor.pack(process.ask(Request.FIT, new byte[0], Long.MAX_VALUE)));
      training.progress().advance(TASK, 1, 1, "");
      return fitted;
    } finally {
      pool.release(code, process);
    }
  }

  @Override
  public Processor open(Config settings, Signal input, Parameters fitted) {
    Signal output = preview(settings, input, fitted.truth());
    if (!fitted.text("version").equals(VERSION)) {
      throw new RefusedException("a later Efferent wrote its part of the model; update Efferent");
    }
    byte[] pickle = PickleTensor.unpack(fitted.tensor("pickle", Parameters.ANY));
    PythonClass code = PythonClass.of(settings);
    String note =
        code.revision().equals(fitted.text("revision"))
            ? ""
            : "; its file has changed since training, and a change to fit needs training again";
    PythonProcess process = pool.take(code);
    try {
      describe(process, settings, input, output);
      process.ask(Request.LOAD, pickle, ProcessPool.START_MS);
    } catch (RuntimeException refused) {
      process.close();
      throw refused;
    }
    return new PythonDecoding(
        process,
        input,
        output,
        settings.timeout_ms(),
        "process " + process.pid() + note,
        () -> pool.release(code, process));
  }

  private static void describe(PythonProcess process, Config settings, Signal input, Signal truth) {
    List<Integer> shape =
        settings.flatten()
            ? List.of(input.width())
            : Stream.concat(input.shape().stream(), Stream.of(input.channels().size())).toList();
    String json =
        Json.write(Map.of("kind", truth.kind().name(), "names", truth.names(), "shape", shape));
    process.ask(Request.DESCRIBE, json.getBytes(UTF_8), ProcessPool.START_MS);
  }
}

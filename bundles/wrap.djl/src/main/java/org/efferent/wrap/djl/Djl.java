package org.efferent.wrap.djl;

import ai.djl.engine.Engine;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.efferent.api.RefusedException;
import org.efferent.support.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Starts DJL's engines. Ask here before touching any other DJL class: DJL looks for its engines
 * once, and a failed first look is final.
 */
public final class Djl {
  private static @Nullable Engine pytorch;
  private static @Nullable Engine onnxRuntime;

  private Djl() {}

  /** Whether this build has the native libraries of the platform that it runs on. */
  public static boolean isSupported() {
    return DjlNativesFolder.installed().fitThisPlatform();
  }

  /** The PyTorch engine, or a refusal. A user's first call unpacks it, which takes seconds. */
  public static synchronized Engine pytorch() {
    if (pytorch == null) {
      stayOffline();
      Path libraries = DjlNativesFolder.installed().pytorch(cache());
      System.setProperty("PYTORCH_LIBRARY_PATH", libraries.toString());
      System.setProperty("PYTORCH_FLAVOR", "cpu");
      pytorch = start("PyTorch");
    }
    return pytorch;
  }

  /** The ONNX Runtime engine, or a refusal. It does not load PyTorch. */
  public static synchronized Engine onnxRuntime() {
    if (onnxRuntime == null) {
      stayOffline();
      System.setProperty(
          "onnxruntime.native.path", DjlNativesFolder.installed().onnxRuntime().toString());
      System.setProperty("ai.djl.onnx.disable_alternative", "true");
      Engine started = start("OnnxRuntime");
      Telemetry.switchOff();
      onnxRuntime = started;
    }
    return onnxRuntime;
  }

  static void stayOffline() {
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
  }

  private static Engine start(String name) {
    Thread thread = Thread.currentThread();
    ClassLoader callers = thread.getContextClassLoader();
    thread.setContextClassLoader(Djl.class.getClassLoader());
    try {
      return Engine.getEngine(name);
    } catch (RuntimeException | LinkageError failure) {
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      throw new RefusedException(
          "%s does not load (%s); delete %s and start Efferent again",
          name, Messages.cause(cause), cache());
    } finally {
      thread.setContextClassLoader(callers);
    }
  }

  private static Path cache() {
    String chosen = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    Path home = Path.of(System.getProperty("user.home"));
    if (chosen.isEmpty() && !Files.isWritable(home) && System.getenv("HOME") != null) {
      home = Path.of(System.getenv("HOME"));
    }
    return (chosen.isEmpty() ? home.resolve(".cache") : Path.of(chosen))
        .resolve("efferent")
        .toAbsolutePath();
  }

  /** A class of its own, so that the bundle starts without loading any of ONNX Runtime. */
  private static final class Telemetry {
    static void switchOff() {
      try {
        OrtEnvironment.getEnvironment().setTelemetry(false);
      } catch (OrtException failure) {
        throw new IllegalStateException("ONNX Runtime's telemetry stays on", failure);
      }
    }
  }
}
